package dev.sluice.node;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.json.Json;
import dev.sluice.spi.Chain;
import dev.sluice.spi.node.NodeLink;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One configured node, and whether it could be used when it was last called. Thread-safe. */
public final class Node {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    private static final int LONGEST_CAUSE = 300;

    /** {@code problem} is null while the node works, and before its first call. */
    public record State(String chain, String address, boolean isUp, @Nullable String problem) {
        public static void write(JsonGenerator json, State node) throws IOException {
            json.writeStartObject();
            json.writeStringField("chain", node.chain);
            json.writeStringField("address", node.address);
            json.writeBooleanField("up", node.isUp);
            Json.writeIfPresent(json, "problem", node.problem);
            json.writeEndObject();
        }
    }

    private final NodeSettings.OfChain settings;
    private final String network;
    private final NodeHttp http;
    private volatile State state;

    Node(NodeSettings.OfChain settings, String network, NodeHttp http) {
        this.settings = settings;
        this.network = network;
        this.http = http;
        this.state = new State(chain().name(), http.toString(), false, null);
    }

    public Chain chain() {
        return settings.chain();
    }

    public NodeLink link() {
        return settings.link();
    }

    public String network() {
        return network;
    }

    public boolean serves(@Nullable String chain, @Nullable String itsNetwork) {
        return chain().name().equals(chain) && network.equals(itsNetwork);
    }

    public State state() {
        return state;
    }

    /** Each user of the node has its own session, so that a slow send delays no look-up. */
    public NodeSession session(Duration timeout) {
        return new NodeSession(this, link().connect(http.transport(timeout)));
    }

    /** A node's text without secrets. */
    public String redact(String text) {
        return http.redact(text);
    }

    void reportUp() {
        if (!state.isUp()) {
            change(null);
        }
    }

    /** Returns the cause as it may be shown. */
    String reportDown(String cause) {
        String shown = redact(cause).replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", " ");
        shown = shown.substring(0, Math.min(LONGEST_CAUSE, shown.length()));
        if (!http.isClosed() && !Thread.currentThread().isInterrupted()) {
            change(shown);
        }
        return shown;
    }

    private synchronized void change(@Nullable String problem) {
        if (problem != null && !problem.equals(state.problem())) {
            LOG.warn("The {} node at {} is unavailable: {}", state.chain(), this, problem);
        } else if (problem == null && state.problem() != null) {
            LOG.info("The {} node at {} is back", state.chain(), this);
        }
        state = new State(state.chain(), state.address(), problem == null, problem);
    }

    void close() {
        http.close();
    }

    @Override
    public String toString() {
        return http.toString();
    }
}
