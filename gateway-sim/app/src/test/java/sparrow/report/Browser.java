package sparrow.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.TimeUnit;
import sparrow.testing.Needs;

/** Headless Chromium, driven over its DevTools pipe, so that it opens no port. It can look up no host. */
final class Browser {
    private static final long LIFE_MINUTES = 5;

    private final Process process;
    private final Scanner replies;
    private final List<JsonObject> events = new ArrayList<>();
    private String session = "";
    private int calls;

    Browser(Path profile) throws IOException {
        // The pipe is descriptors 3 and 4, which only a shell can set up.
        List<String> command = new ArrayList<>(List.of("sh", "-c", "exec \"$@\" 3<&0 4>&1 </dev/null >&2", "sh"));
        command.addAll(List.of(
                Needs.program("chromium").toString(),
                "--headless",
                "--remote-debugging-pipe",
                "--user-data-dir=" + profile,
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--hide-scrollbars"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox"); // Chromium refuses root without it.
        }
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        // A browser that hangs is ended, which fails the test that waits for it.
        process.onExit().orTimeout(LIFE_MINUTES, TimeUnit.MINUTES).exceptionally(late -> process.destroyForcibly());
        replies = new Scanner(process.getInputStream(), StandardCharsets.UTF_8).useDelimiter("\0");
        String tab = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .getAsString();
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .getAsString();
        List.of("Page", "Runtime", "Log", "Network").forEach(domain -> call(domain + ".enable", Map.of()));
        call("Emulation.setFocusEmulationEnabled", Map.of("enabled", true));
        call("Emulation.setTouchEmulationEnabled", Map.of("enabled", true));
    }

    /** Loads the file in a window of that width, with a light or dark theme. */
    void open(Path page, int width, String theme) {
        view(width, theme);
        events.clear();
        call("Page.navigate", Map.of("url", page.toUri().toString()));
        while (named("Page.loadEventFired").isEmpty()) {
            events.add(next());
        }
        settle();
    }

    void view(int width, String theme) {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        call(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
        settle();
    }

    /** A resize is seen in one frame, and drawn in the next. */
    private void settle() {
        evaluate("(async () => { for (let k = 0; k < 3; k++) await new Promise(requestAnimationFrame); })()");
    }

    JsonElement evaluate(String expression) {
        JsonObject reply =
                call("Runtime.evaluate", Map.of("expression", expression, "returnByValue", true, "awaitPromise", true));
        assertThat(reply.get("exceptionDetails")).as(expression).isNull();
        return reply.getAsJsonObject("result").get("value");
    }

    /** Focuses the element, and presses those keys, by their names in the DOM. */
    void press(String selector, String... keys) {
        evaluate("document.querySelector(`" + selector + "`).focus()");
        for (String key : keys) {
            call(
                    "Input.dispatchKeyEvent",
                    Map.of("type", "keyDown", "key", key, "text", key.equals("Enter") ? "\r" : ""));
        }
    }

    /** Focuses the box, and types into it. */
    void type(String selector, String text) {
        press(selector);
        call("Input.insertText", Map.of("text", text));
    }

    /** Puts a finger on the element, at those shares of its width and height, and lifts it. */
    void tap(String selector, double across, double down) {
        JsonObject box = evaluate(
                        "(found => (found.scrollIntoView({block: 'center'}), found.getBoundingClientRect().toJSON()))"
                                + "(document.querySelector(`" + selector + "`))")
                .getAsJsonObject();
        settle();
        Map<String, Double> finger = Map.of(
                "x", box.get("x").getAsDouble() + across * box.get("width").getAsDouble(),
                "y", box.get("y").getAsDouble() + down * box.get("height").getAsDouble());
        call("Input.dispatchTouchEvent", Map.of("type", "touchStart", "touchPoints", List.of(finger)));
        call("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
        settle();
    }

    /** What has reached the console since the page was opened: errors, warnings, and anything that was blocked. */
    List<JsonObject> complaints() {
        return named("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded");
    }

    List<String> requests() {
        return named("Network.requestWillBeSent").stream()
                .map(event -> event.getAsJsonObject("params").getAsJsonObject("request"))
                .map(request -> request.get("url").getAsString())
                .toList();
    }

    void close() throws IOException, InterruptedException {
        session = "";
        send("Browser.close", Map.of());
        process.waitFor();
    }

    private List<JsonObject> named(String... methods) {
        return events.stream()
                .filter(event -> event.has("method")
                        && List.of(methods).contains(event.get("method").getAsString()))
                .toList();
    }

    private JsonObject call(String method, Map<String, ?> parameters) {
        try {
            send(method, parameters);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        JsonObject message = next();
        while (!message.has("id")) {
            events.add(message);
            message = next();
        }
        assertThat(message.get("error")).as(method).isNull();
        return message.getAsJsonObject("result");
    }

    private void send(String method, Map<String, ?> parameters) throws IOException {
        JsonObject message = new JsonObject();
        message.addProperty("id", ++calls);
        message.addProperty("method", method);
        message.add("params", new Gson().toJsonTree(parameters));
        if (!session.isEmpty()) {
            message.addProperty("sessionId", session);
        }
        process.getOutputStream().write((message + "\0").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    private JsonObject next() {
        assertThat(replies.hasNext()).as("Chromium is running").isTrue();
        return JsonParser.parseString(replies.next()).getAsJsonObject();
    }
}
