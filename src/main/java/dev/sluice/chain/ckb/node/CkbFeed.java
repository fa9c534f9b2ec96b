package dev.sluice.chain.ckb.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.chain.common.JsonRpcClient;
import dev.sluice.config.SettingException;
import dev.sluice.core.Bytes;
import dev.sluice.spi.node.NodeFeed;
import dev.sluice.util.Causes;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A CKB node's {@code new_transaction} subscription, over TCP (one message a line) or WebSocket. */
final class CkbFeed implements NodeFeed {
    private static final Logger LOG = LoggerFactory.getLogger(CkbFeed.class);
    private static final String SUBSCRIBE = "{\"id\":1,\"jsonrpc\":\"2.0\",\"method\":\"subscribe\",\"params\":[\"new_transaction\"]}";
    private static final int LONGEST_MESSAGE = 8 << 20;
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(1);

    private final URI address;
    private final BlockingQueue<Bytes> txs = new ArrayBlockingQueue<>(256);
    private final AtomicBoolean hasGap = new AtomicBoolean();
    private final StringBuilder message = new StringBuilder();
    private final Thread reader;
    private volatile boolean failureReported;

    CkbFeed(String address) {
        try {
            this.address = new URI(address.contains("://") ? address : "tcp://" + address);
        } catch (URISyntaxException _) {
            throw new SettingException("ckb-subscribe is not an address such as tcp://127.0.0.1:18114");
        }
        // Interrupting a virtual thread also ends a read from a socket.
        this.reader = Thread.ofVirtual().name("sluice-ckb-feed").start(this::stayConnected);
    }

    private void stayConnected() {
        try {
            while (true) {
                message.setLength(0);
                try {
                    if ("tcp".equals(address.getScheme())) {
                        readTcp();
                    } else {
                        readWebSocket();
                    }
                } catch (IOException | ExecutionException | IllegalArgumentException e) {
                    if (!failureReported && !Thread.currentThread().isInterrupted()) {
                        failureReported = true;
                        LOG.warn("The CKB subscription at {}:{} failed ({}); trying again", address.getHost(),
                                address.getPort(), Causes.root(e).getClass().getSimpleName());
                    }
                }
                Thread.sleep(RECONNECT_PAUSE);
            }
        } catch (InterruptedException _) {
            // Closed.
        }
    }

    private void readTcp() throws IOException {
        try (var socket = new Socket()) {
            socket.setKeepAlive(true);
            socket.connect(new InetSocketAddress(address.getHost(), address.getPort()),
                    (int) CONNECT_TIMEOUT.toMillis());
            socket.getOutputStream().write((SUBSCRIBE + "\n").getBytes(UTF_8));
            var in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next == '\n') {
                    endMessage();
                } else if (message.length() < LONGEST_MESSAGE) {
                    message.append((char) next);
                }
            }
        }
    }

    private void readWebSocket() throws ExecutionException, InterruptedException {
        var ended = new CompletableFuture<Boolean>();
        var listener = new WebSocket.Listener() {
            @Override
            public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                if (message.length() < LONGEST_MESSAGE) {
                    message.append(part);
                }
                if (last) {
                    endMessage();
                }
                socket.request(1);
                return null;
            }

            @Override
            public @Nullable CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
                ended.complete(true);
                return null;
            }

            @Override
            public void onError(WebSocket socket, Throwable failure) {
                ended.completeExceptionally(failure);
            }
        };
        HttpClient client = HttpClient.newHttpClient();
        try {
            client.newWebSocketBuilder().connectTimeout(CONNECT_TIMEOUT).buildAsync(address, listener).get()
                    .sendText(SUBSCRIBE, true).get();
            ended.get();
        } finally {
            client.shutdownNow();
        }
    }

    private void endMessage() {
        JsonNode json = JsonRpcClient.parse(Bytes.wrap(message.toString().getBytes(UTF_8)));
        message.setLength(0);
        failureReported = false;
        JsonNode event = json.path("params").path("result");
        // The node sends the event as a string that holds JSON; its documentation also shows an object.
        JsonNode tx = (event.isTextual() ? JsonRpcClient.parse(Bytes.wrap(event.asText().getBytes(UTF_8))) : event)
                .path("transaction");
        try {
            // Anything else is the answer to a new subscription, or unreadable: either way, events may have been missed.
            if (!tx.isObject() || !txs.offer(CkbRpcJson.encode(tx))) {
                hasGap.set(true);
            }
        } catch (IllegalArgumentException _) {
            hasGap.set(true);
        }
    }

    @Override
    public Announcements poll(Duration timeout) throws InterruptedException {
        List<Bytes> batch = new ArrayList<>();
        Bytes first = txs.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
        if (first != null) {
            batch.add(first);
            txs.drainTo(batch);
        }
        return new Announcements(batch, hasGap.getAndSet(false));
    }

    @Override
    public void close() {
        reader.interrupt();
    }
}
