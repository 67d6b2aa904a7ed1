package sparrow.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketOption;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The socket of one connection. Nodes wait on each other's short messages, so TCP must hold none back.
 *
 * <p>Paho 1.2.5 starts its receiving thread and then polls until it finds it running. If the server hangs up at once,
 * that thread has ended by the first look, and the poll goes on for ever (Paho's report 850). The first write comes
 * after all its threads have been found, so nothing can be read until then.
 */
final class BrokerSocket implements NetworkModule {
    /** How often Paho's receiver gets to look whether it should stop. */
    private static final int READ_MILLIS = 1000;

    private final Broker broker;
    private final int answerMillis;
    private final Socket tcp = new Socket();
    private final CompletableFuture<Boolean> written = new CompletableFuture<>();
    private final Set<Thread> users = ConcurrentHashMap.newKeySet();
    private volatile Socket outer = tcp;
    private volatile boolean starting;
    private @Nullable SocketOption<Boolean> quickAck;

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
            var trust = broker.trust() != null ? broker.trust() : (SSLSocketFactory) SSLSocketFactory.getDefault();
            var tls = (SSLSocket) trust.createSocket(tcp, broker.host(), broker.port(), true);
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
        var gated = new FilterInputStream(outer.getInputStream()) {
            @Override
            public int read() throws IOException {
                return gate().read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                return gate().read(bytes, offset, length);
            }

            private InputStream gate() {
                users.add(Thread.currentThread());
                written.join();
                return in;
            }
        };
        starting = true;
        return gated;
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(outer.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                users.add(Thread.currentThread());
                written.complete(true);
                out.write(bytes, offset, length);
            }
        };
    }

    @Override
    public void stop() throws IOException {
        written.complete(false);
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
        try {
            if (quickAck != null) {
                tcp.setOption(quickAck, true);
            }
        } catch (IOException e) {
            quickAck = null;
        }
    }

    /**
     * Frees any thread that waits on a broker which has stopped answering. It then waits while Paho is starting its
     * threads, when stopping one of them would begin the same endless poll.
     */
    void abort() {
        try (tcp) {
            tcp.setSoLinger(true, 0);
        } catch (IOException e) {
            Logger.debug("the socket was closed already");
        }
        waitWhile(() -> starting && !written.isDone(), answerMillis);
    }

    /**
     * Ends the threads that have read or written. One that outlived its client would die noisily. Paho tells its sender
     * to stop by a single notification, which one that is just about to wait misses, so they are also interrupted.
     */
    void endThreads(long mostMillis) {
        waitWhile(
                () -> {
                    users.forEach(Thread::interrupt);
                    return users.stream().anyMatch(Thread::isAlive);
                },
                mostMillis);
    }

    static void waitWhile(BooleanSupplier busy, long mostMillis) {
        long deadlineNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(mostMillis);
        while (busy.getAsBoolean() && System.nanoTime() - deadlineNanos < 0) {
            LockSupport.parkNanos(1_000_000);
        }
    }
}
