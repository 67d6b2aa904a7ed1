package sparrow.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketOption;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The socket of one connection. Nodes wait on each other's short messages, so TCP must hold none back. */
final class BrokerSocket implements NetworkModule {
    /** How often Paho's receiver gets to look whether it should stop. */
    private static final int READ_MILLIS = 1000;

    private final Broker broker;
    private final int answerMillis;
    private final Socket tcp = new Socket();
    private volatile Socket outer = tcp;
    private volatile @Nullable SocketOption<Boolean> quickAck;

    @SuppressWarnings("unchecked") // Found by name, since a small runtime lacks the module that declares it.
    BrokerSocket(Broker broker, int answerMillis) {
        this.broker = broker;
        this.answerMillis = answerMillis;
        for (SocketOption<?> option : tcp.supportedOptions()) {
            quickAck = option.name().equals("TCP_QUICKACK") ? (SocketOption<Boolean>) option : quickAck;
        }
    }

    @Override
    public void start() throws IOException {
        tcp.setTcpNoDelay(true);
        tcp.connect(new InetSocketAddress(broker.host(), broker.port()), answerMillis);
        if (broker.usesTls()) {
            var tls = (SSLSocket) broker.trust().createSocket(tcp, broker.host(), broker.port(), true);
            outer = tls;
            SSLParameters parameters = tls.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS"); // The certificate must bear the host's name.
            tls.setSSLParameters(parameters);
            tls.setSoTimeout(answerMillis);
            tls.startHandshake();
        }
        outer.setSoTimeout(READ_MILLIS);
    }

    @Override
    public InputStream getInputStream() throws IOException {
        return outer.getInputStream();
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return outer.getOutputStream();
    }

    @Override
    public void stop() throws IOException {
        outer.close();
    }

    @Override
    public String getServerURI() {
        return broker.toString();
    }

    /**
     * Acknowledges what has arrived, where the system allows (Linux). A broker that uses Nagle's algorithm, as
     * Mosquitto does by default, holds the next message until then, and TCP would wait 40 ms.
     */
    void acknowledgeNow() {
        SocketOption<Boolean> option = quickAck;
        try {
            if (option != null) {
                tcp.setOption(option, true);
            }
        } catch (IOException e) {
            quickAck = null;
        }
    }

    /** Frees any thread that waits on a broker which has stopped answering. */
    void abort() {
        try (tcp) {
            tcp.setSoLinger(true, 0);
        } catch (IOException e) {
            Logger.debug("the socket was closed already");
        }
    }
}
