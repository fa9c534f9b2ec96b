package dev.sluice.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.core.Bytes;
import dev.sluice.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A real litecoind on regtest and loopback. It is a fork of Bitcoin Core, and takes Bitcoin's transactions unchanged. */
public final class Litecoind implements AutoCloseable {
    private static final int MATURITY = 100;
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final Path folder;
    private final int port;
    private final HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Process process;

    /** Starts it, with its data in the folder. The test is skipped where it is not installed. */
    public Litecoind(Path folder) throws IOException {
        Outside.requireCommand("litecoind");
        this.folder = Files.createDirectories(folder.resolve("litecoind"));
        this.port = freePort();
        start();
    }

    public static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public void start() throws IOException {
        process = new ProcessBuilder("litecoind", "-regtest", "-datadir=" + folder, "-listen=0", "-connect=0",
                "-dnsseed=0", "-dns=0",
                "-discover=0", "-listenonion=0", "-upnp=0", "-networkactive=0", "-rpcbind=127.0.0.1",
                "-rpcallowip=127.0.0.1",
                "-rpcport=" + port, "-disablewallet", "-vbparams=mweb:-2:0", "-mempoolreplacement=1")
                .redirectErrorStream(true).redirectOutput(folder.resolve("output").toFile()).start();
        Eventually.holds(() -> assertThat(request("getmempoolinfo").at("/result/loaded").asBoolean()).isTrue());
    }

    /** It saves its mempool, and deletes its cookie. */
    public void stop() {
        process.destroy();
        process.onExit().join();
    }

    /** Without credentials: use {@link #cookie}. */
    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public Path cookie() {
        return folder.resolve("regtest/.cookie");
    }

    /** The result of a call that must succeed. */
    public JsonNode call(String method, Object... params) {
        JsonNode answer = request(method, params);
        assertThat(answer.has("result") && !answer.hasNonNull("error")).as("%s: %s", method, answer).isTrue();
        return answer.path("result");
    }

    /** The whole answer, with its {@code result} or {@code error}. A missing node if there is none. */
    public JsonNode request(String method, Object... params) {
        return post(Map.of("id", 1, "method", method, "params", params));
    }

    /** The answer to one call, or to a list of them. */
    public JsonNode post(Object calls) {
        try {
            byte[] body = MAPPER.writeValueAsBytes(calls);
            return Json.tree(client.send(HttpRequest.newBuilder(URI.create(url()))
                    .header("Authorization",
                            "Basic " + Base64.getEncoder().encodeToString(Files.readAllBytes(cookie())))
                    .POST(HttpRequest.BodyPublishers.ofByteArray(body)).build(),
                    HttpResponse.BodyHandlers.ofByteArray()).body());
        } catch (IOException | InterruptedException _) {
            return MissingNode.getInstance();
        }
    }

    public Set<String> mempool() {
        return call("getrawmempool").valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    }

    public void mine(int blocks) {
        call("generatetodescriptor", blocks, "raw(51)");
    }

    /** Mined outputs of equal value, locked by the script. */
    public List<Wallet.Coin> fund(Bytes script, int count) {
        String block = call("generatetodescriptor", 1, "raw(" + Wallet.SCRIPT + ")").get(0).asText();
        mine(MATURITY);
        var coinbase = Transaction.decode(Bytes.fromHex(call("getblock", block, 2).at("/tx/0/hex").asText()),
                Transaction.Encoding.WITNESS);
        Wallet.Coin reward = Wallet.coins(coinbase).getFirst();
        Transaction split = Wallet.pay(reward, Collections.nCopies(count,
                new Output((reward.output().value() - 1_000L * count - Wallet.FEE) / count, script)));
        call("generateblock", "raw(51)", List.of(split.encode().toHex()));
        return Wallet.coins(split);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        client.shutdownNow();
    }
}
