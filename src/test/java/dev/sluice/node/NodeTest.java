package dev.sluice.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.cli.Run;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.json.Json;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.spi.node.NodeUnavailableException;
import dev.sluice.testing.Cases;
import dev.sluice.testing.Outside;
import dev.sluice.testing.Samples;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.StandInNode.Call;
import dev.sluice.testing.StandInNode.Response;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NodeTest {
    private static final String RAW_CALL = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"sendrawtransaction\",\"params\":[\"%s\"]}";

    private static Node node(String chain, String url) {
        return new Nodes(Settings.defaults(NodeSettings.ALL).with(Map.of(chain + "-node", url), "a test")).all()
                .getFirst();
    }

    private static NodeReply send(Node node, Bytes tx) {
        try {
            return node.session(Duration.ofMinutes(1)).call(api -> api.send(List.of(tx))).getFirst();
        } catch (NodeUnavailableException e) {
            return new NodeReply.Unavailable(e.reason());
        }
    }

    /** The last call, which follows those that check the node. */
    private static Call call(String chain, String url, Bytes tx) throws Exception {
        try (var standIn = new StandInNode(_ -> Response.RESULT)) {
            send(node(chain, url.replace("HOST", standIn.address())), tx);
            return standIn.calls().getLast();
        }
    }

    @Test
    void bitcoinGetsHexAndThePasswordInAHeader() throws Exception {
        Bytes tx = Samples.good("bitcoin").getFirst().tx();
        Call call = call("bitcoin", "http://user:p%40ss@HOST/wallet/a?key=1", tx);
        assertThat(call.text()).isEqualTo(RAW_CALL.replace("%s", tx.toHex()));
        assertThat(call.path()).isEqualTo("/wallet/a?key=1");
        assertThat(call.contentType()).isEqualTo("application/json");
        assertThat(call.authorization()).isEqualTo("Basic dXNlcjpwQHNz");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ef", "beef-v1", "beef-v2", "beef-atomic"})
    void bsvGetsTheTransactionOutOfItsEnvelope(String form) throws Exception {
        Bytes envelope = Bytes
                .fromHex(Files.readString(Outside.shared("cases/bsv/files/made-" + form + ".hex")).strip());
        String body = call("bsv", "http://HOST", envelope).text();
        Bytes sent = Bytes.fromHex(Json.tree(body.getBytes(UTF_8)).at("/params/0").asText());

        var sha256 = MessageDigest.getInstance("SHA-256");
        List<String> hash = List
                .of(HexFormat.ofDelimiter(" ").formatHex(sha256.digest(sha256.digest(sent.toArray()))).split(" "));
        assertThat(String.join("", hash.reversed()))
                .isEqualTo("122349ed974ff299a3df8d021b915cc445795a4febf6287fefc9c0bb7f5647e3");
        assertThat(body).isEqualTo(RAW_CALL.replace("%s", sent.toHex()))
                .isEqualTo(call("bsv", "http://HOST", sent).text());
    }

    @Test
    void ckbGetsTheJsonThatANodeGives() throws Exception {
        var expected = (ObjectNode) Json
                .tree(Files.readAllBytes(Outside.shared("cases/ckb/files/made-get_transaction.json")))
                .at("/result/transaction");
        expected.remove("hash");
        Bytes tx = Cases.submissionsIn(Outside.shared("cases/ckb/made-secp.jsonl")).stream()
                .filter(each -> "ckb/made/sighash-one".equals(each.id())).findFirst().orElseThrow().tx();
        assertThat(call("ckb", "http://HOST", tx).text()).isEqualTo(
                "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"send_transaction\",\"params\":[" + expected
                        + ",\"passthrough\"]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/v2/transactions"})
    void stacksGetsTheBytes(String path) throws Exception {
        Bytes tx = Samples.good("stacks").getFirst().tx();
        assertThat(call("stacks", "http://HOST" + path, tx))
                .isEqualTo(new Call("/v2/transactions", "application/octet-stream", null, tx));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|',
            textBlock = """
                    bitcoin | 200 | {"result":"TXID"}                                                      | taken
                    bitcoin | 200 | {"error":{"code":-27,"message":"Transaction outputs already in utxo set"}} | mined
                    bitcoin | 200 | {"error":{"code":-25,"message":"bad-txns-inputs-missingorspent"}}      | later -25
                    bitcoin | 500 | {"result":null,"error":{"code":-26,"message":"min relay fee not met"}} | refused -26
                    bitcoin | 200 | {"error":{"code":-25,"message":"Fee exceeds maximum configured by user"}} | refused -25
                    bitcoin | 200 | {"error":{"code":-26,"message":"mempool full"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"mempool min fee not met, 1 < 2"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"too-large-cluster"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"non-BIP68-final"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"insufficient fee"}} | refused -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"insufficient fee (including sibling eviction)"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"TRUC-violation, non-version=3 tx a cannot spend from version=3 tx b"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"TRUC-violation, version=3 child tx a is too big"}} | later -26
                    bitcoin | 200 | {"error":{"code":-26,"message":"TRUC-violation, version=3 tx a is too big"}} | refused -26
                    bitcoin | 413 | '' | refused HTTP 413
                    bitcoin | 500 | {"result":null,"error":{"code":-28,"message":"Loading block index"}}   | out
                    bitcoin | 404 | {"result":null,"error":{"code":-32601,"message":"Method not found"}}   | out
                    bitcoin | 401 | ''                                                                     | out
                    bitcoin | 200 | <html>Welcome</html>                                                   | out
                    bitcoin | 0   | ''                                                                     | out
                    bsv     | 200 | {"result":"TXID","error":null}                                         | taken
                    bsv     | 500 | {"result":null,"error":{"code":-27,"message":"already in the mempool"}} | known
                    bsv     | 500 | {"result":null,"error":{"code":-26,"message":"257: txn-already-known"}} | known
                    bsv     | 500 | {"result":null,"error":{"code":-25,"message":"Missing inputs"}}        | later -25
                    ckb     | 200 | {"result":"0xTXID"}                                                    | taken
                    ckb     | 200 | {"error":{"code":-1107,"message":"PoolRejectedDuplicatedTransaction"}} | known
                    ckb     | 200 | {"error":{"code":-301,"message":"TransactionFailedToResolve"}}         | later -301
                    ckb     | 200 | {"error":{"code":-301,"message":"Resolve failed Dead(OutPoint(0x00))"}} | refused -301
                    ckb     | 200 | {"error":{"code":-1103,"message":"PoolRejectedTransactionByIllTransactionChecker"}} | refused -1103
                    ckb     | 200 | {"error":{"code":-1106,"message":"PoolIsFull"}} | later -1106
                    ckb     | 200 | {"error":{"code":-302,"message":"Transaction(Immature(Inputs[0]))"}} | later -302
                    ckb     | 200 | {"error":{"code":-302,"message":"ValidationFailure"}} | refused -302
                    ckb     | 200 | {"error":{"code":-32603,"message":"Internal error"}}                   | out
                    stacks  | 200 | "TXID"                                                                 | taken
                    stacks  | 400 | {"error":"transaction rejected","reason":"BadNonce","reason_data":{}}  | refused BadNonce
                    stacks  | 400 | {"reason":"BadNonce","reason_data":{"expected":1,"actual":2}} | later BadNonce
                    stacks  | 400 | {"reason":"TooMuchChaining"} | later TooMuchChaining
                    stacks  | 400 | {"error":"transaction rejected","reason":"ServerFailureDatabase"}      | out
                    stacks  | 400 | Failed to decode posted transaction                                    | refused Failed to decode
                    stacks  | 413 | ''                                                                     | refused HTTP 413
                    stacks  | 400 | Bad request                                                            | out
                    stacks  | 502 | ''                                                                     | out
                    """)
    void onlyANodesOwnWordSettlesATransaction(String chain, int status, String body, String meaning) throws Exception {
        try (var standIn = new StandInNode(
                call -> call.text().contains("\"send") || call.path().equals("/v2/transactions")
                        ? new Response(status, body.replace("TXID", StandInNode.TX_ID))
                        : Response.NO_SUCH_METHOD)) {
            String read = switch (send(node(chain, "http://" + standIn.address()),
                    Samples.good(chain).getFirst().tx())) {
                case NodeReply.Success success -> success.label();
                case NodeReply.Refused refused ->
                    (refused.retry() == NodeReply.Retry.NEVER ? "refused " : "later ") + refused.code();
                case NodeReply.Unavailable _ -> "out";
            };
            assertThat(read).isEqualTo(meaning);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStacksTransactionIsMinedOnlyOnTheCanonicalFork(boolean canonical) throws Exception {
        try (var standIn = new StandInNode(call -> call.path().equals("/v3/transaction/" + StandInNode.TX_ID)
                ? new Response(200, "{\"index_block_hash\":\"00\",\"is_canonical\":" + canonical + "}")
                : new Response(400, "{\"reason\":\"BadNonce\",\"txid\":\"" + StandInNode.TX_ID + "\"}"))) {
            assertThat(send(node("stacks", standIn.url()), Samples.good("stacks").getFirst().tx()))
                    .isEqualTo(canonical
                            ? NodeReply.Success.MINED
                            : new NodeReply.Refused("BadNonce", "", NodeReply.Retry.NEVER));
        }
    }

    @ParameterizedTest
    @CsvSource({"404, false", "501, false", "429, true", "500, true", "503, true"})
    void aFailedSearchForAStacksTransactionIsAnOutage(int status, boolean outage) throws Exception {
        try (var standIn = new StandInNode(call -> call.path().startsWith("/v3/transaction/")
                ? new Response(status, "")
                : new Response(400, "{\"reason\":\"BadNonce\",\"txid\":\"" + StandInNode.TX_ID + "\"}"))) {
            assertThat(send(node("stacks", standIn.url()), Samples.good("stacks").getFirst().tx()))
                    .isInstanceOf(outage ? NodeReply.Unavailable.class : NodeReply.Refused.class);
        }
    }

    @Test
    void aStopDoesNotWaitForASilentNode() throws Exception {
        try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Node node = node("stacks", "http://127.0.0.1:" + silent.getLocalPort());
            var reply = CompletableFuture.supplyAsync(() -> send(node, Bytes.EMPTY));
            try (var _ = silent.accept()) {
                node.close();
                assertThat(reply.join()).isEqualTo(new NodeReply.Unavailable("Sluice is stopping"));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"user:s3cret@127.0.0.1", "http://user:s3cret word@127.0.0.1",
            "http://localhost:1/s3cret@127.0.0.1",
            "http://user:s3cret@127.0.0.1:99999", "ftp://user:s3cret@127.0.0.1"})
    void aBadUrlIsNotEchoed(String url) {
        assertThatThrownBy(() -> node("bitcoin", url)).hasMessageContaining("bitcoin-node must be a URL")
                .hasMessageNotContaining("s3cret").hasNoCause();
    }

    @Test
    void thereIsNoDefaultNodeAndAMistypedFlagKeepsItsPassword() {
        Run none = Run.of("forward");
        assertThat(none.exitCode()).isEqualTo(2);
        assertThat(none.err()).contains("name a node", "--bitcoin-node");
        assertThat(Run.of("forward", "--bitcion-node", "http://user:s3cret@127.0.0.1").err()).contains("--bitcion-node")
                .doesNotContain("s3cret");
    }
}
