package dev.sluice.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.chain.Chains;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.ckb.node.CkbLink;
import dev.sluice.chain.ckb.wire.CkbJsonWriter;
import dev.sluice.config.Settings;
import dev.sluice.core.Bytes;
import dev.sluice.core.SpentOutput;
import dev.sluice.json.Json;
import dev.sluice.spi.Outpoints;
import dev.sluice.spi.node.NodeApi;
import dev.sluice.spi.node.NodeFeed;
import dev.sluice.spi.node.NodeReply;
import dev.sluice.testing.Samples;
import dev.sluice.testing.StandInNode;
import dev.sluice.testing.StandInNode.Response;
import dev.sluice.testing.Wallet;
import io.javalin.Javalin;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What no node that can be installed here shows: packages, BSV and CKB. The stand-ins answer as those nodes' sources do. */
class NodeProtocolTest {
    private static final List<Wallet.Payment> CHAIN = Wallet.chain(Wallet.imaginary(1), 2);
    private static final String MAINNET_GENESIS = "0x92b197aa1fba0f63633922c61c92375c9c074a93e85963554f5499fe1450d0e5";

    private static Node node(String chain, String url, String network) {
        return new Nodes(Settings.defaults(NodeSettings.ALL).with(Map.of(chain + "-node", url, "node-network", network),
                "a test")).all().getFirst();
    }

    private static <T> T ask(String chain, Map<String, Response> answers, Function<NodeApi, T> call)
            throws IOException {
        try (var standIn = StandInNode.jsonRpc((method, _) -> answers.getOrDefault(method, Response.NO_SUCH_METHOD))) {
            return node(chain, standIn.url(), "mainnet").session(Duration.ofMinutes(1)).call(call);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bitcoin | mainnet | {"chain":"test"} | it is on testnet, but node-network is mainnet
            bitcoin | testnet | {"chain":"main"} | it is on mainnet, but node-network is testnet
            bitcoin | mainnet | {"chain":"main","initialblockdownload":true} | it is still syncing
            bsv     | mainnet | {"chain":"main","blocks":10,"headers":900} | it is still syncing
            bitcoin | mainnet | {"chain":"main","loaded":false} | it is still loading its mempool
            bitcoin | testnet | {"chain":"regtest","initialblockdownload":true} |
            ckb     | testnet | {} | it is on mainnet, but node-network is testnet
            ckb     | mainnet | {"is_initial_block_download":true} | it is still syncing
            ckb     | mainnet | {} |
            stacks  | mainnet | {"network_id":2147483648} | it is on testnet, but node-network is mainnet
            stacks  | mainnet | {"network_id":1,"is_fully_synced":false} | it is still syncing
            """)
    void aNodeIsCheckedBeforeItIsUsed(String chain, String network, String info, String problem) throws IOException {
        try (var standIn = new StandInNode(call -> chain.equals("stacks")
                ? new Response(200, info)
                : Response.result(call.text().contains("get_block_hash") ? '"' + MAINNET_GENESIS + '"' : info))) {
            Node node = node(chain, standIn.url(), network);
            node.session(Duration.ofMinutes(1)).keepChecking();

            assertThat(node.state().problem()).isEqualTo(problem);
            assertThat(node.state().isUp()).isEqualTo(problem == null);
        }
    }

    @Test
    void aNodeThatRefusesTheChecksIsStillUsed() throws IOException {
        Response refused = Response.error(200, -32000, "not on your plan");
        List<NodeReply> replies = ask("bitcoin",
                Map.of("getblockchaininfo", refused, "getmempoolinfo", refused, "sendrawtransaction", Response.RESULT),
                api -> api.send(List.of(CHAIN.getFirst().bare().tx())));

        assertThat(replies).containsExactly(NodeReply.Success.TAKEN);
    }

    @Test
    void aPasswordThatAProxyEchoesIsRemoved() throws IOException {
        try (var standIn = new StandInNode(
                call -> Response.error(500, -28, call.authorization() + " hunter-2 " + call.path()))) {
            Node node = node("bitcoin", "http://user:hunter-2@" + standIn.address() + "/api-key-1", "mainnet");
            node.session(Duration.ofMinutes(1)).keepChecking();

            assertThat(node.state().problem()).isEqualTo("it answers -28, Basic … … …");
        }
    }

    @Test
    void aLowFeeWaitsForAChildOnlyWhereTheNodeTakesPackages() throws IOException {
        Response lowFee = Response.error(200, -26, "min relay fee not met, 0 < 11");
        Function<NodeApi, NodeReply.Retry> retry = api -> ((NodeReply.Refused) api
                .send(List.of(CHAIN.getFirst().bare().tx())).getFirst()).retry();

        assertThat(ask("bitcoin", Map.of("sendrawtransaction", lowFee), retry)).isEqualTo(NodeReply.Retry.NEVER);
        assertThat(ask("bitcoin",
                Map.of("sendrawtransaction", lowFee, "submitpackage",
                        Response.error(200, -8, "Array must contain between 1 and 25")),
                retry))
                .isEqualTo(NodeReply.Retry.WITH_CHILD);
    }

    @Test
    void aPackageGetsAReplyForEachOfItsTransactions() throws IOException {
        Function<NodeApi, List<NodeReply>> send = api -> api
                .sendPackage(CHAIN.stream().map(each -> each.bare().tx()).toList());
        String failed = "{\"package_msg\":\"transaction failed\",\"tx-results\":{\"w\":{\"txid\":\""
                + CHAIN.getLast().id() + "\",\"error\":\"min relay fee not met\"}}}";

        assertThat(ask("bitcoin", Map.of("submitpackage", Response.result("{\"package_msg\":\"success\"}")), send))
                .containsExactly(NodeReply.Success.TAKEN, NodeReply.Success.TAKEN);
        assertThat(ask("bitcoin", Map.of("submitpackage", Response.result(failed)), send)).containsExactly(
                new NodeReply.Refused("-26", "transaction failed", NodeReply.Retry.LATER),
                new NodeReply.Refused("-26", "min relay fee not met", NodeReply.Retry.LATER));
    }

    @Test
    void aNodeThatTakesNoBatchesIsCalledOneAtATime() throws IOException {
        try (var standIn = new StandInNode(call -> call.text().startsWith("[")
                ? Response.error(200, -32602, "batch too long")
                : Response.RESULT)) {
            List<NodeReply> replies = node("bitcoin", standIn.url(), "mainnet").session(Duration.ofMinutes(1))
                    .call(api -> api.send(CHAIN.stream().map(each -> each.bare().tx()).toList()));

            assertThat(replies).containsExactly(NodeReply.Success.TAKEN, NodeReply.Success.TAKEN);
        }
    }

    @Test
    void aBeefsUnminedAncestorsGoFirstAndItsMinedOnesNotAtAll() throws IOException {
        List<Bytes> plain = Wallet.chain(Wallet.imaginary(1), 4).stream()
                .map(each -> each.tx().encode(Transaction.Encoding.PLAIN)).toList();
        // One Merkle path with no levels, at height 7, for the first. The two unmined ones are out of order.
        Bytes beef = Bytes.fromHex("0100beef" + "01" + "0700" + "04" + plain.get(0) + "0100" + plain.get(2) + "00"
                + plain.get(1) + "00" + plain.get(3) + "00");
        List<String> sent = new CopyOnWriteArrayList<>();
        try (var standIn = StandInNode
                .jsonRpc((method, params) -> method.equals("sendrawtransaction") && sent.add(params.get(0).asText())
                        ? Response.RESULT
                        : Response.NO_SUCH_METHOD)) {
            List<NodeReply> replies = node("bsv", standIn.url(), "mainnet").session(Duration.ofMinutes(1))
                    .call(api -> api.send(List.of(beef)));

            assertThat(replies).containsExactly(NodeReply.Success.TAKEN);
            assertThat(sent).isEqualTo(plain.subList(1, 4).stream().map(Bytes::toHex).toList());
        }
    }

    @Test
    void aBsvOutputComesWithItsHeight() throws IOException {
        String outpoint = Wallet.imaginary(1).outPoint().toString();
        Map<String, SpentOutput> found = ask("bsv", Map.of("getblockchaininfo", Response.result("{\"chain\":\"main\"}"),
                "gettxout",
                Response.result(
                        "{\"bestblock\":\"b\",\"confirmations\":3,\"value\":0.29,\"scriptPubKey\":{\"hex\":\"51\"}}"),
                "getblockheader", Response.result("{\"height\":620540}")), api -> api.findOutputs(Set.of(outpoint)));

        assertThat(found).containsExactly(Map.entry(outpoint,
                new SpentOutput(new Output(29_000_000, Bytes.fromHex("51")).encode(), Bytes.EMPTY, 620_538L)));
    }

    @Test
    void aCkbCellComesFromAParentThatMustHaveTheIdAskedFor() throws IOException {
        Bytes parent = Samples.good("ckb").getFirst().tx();
        Outpoints outpoints = Chains.outpoints("ckb", parent);
        Map<String, Response> answers = Map.of("get_transaction",
                Response.result("{\"transaction\":\"0x" + parent + "\",\"tx_status\":{\"status\":\"committed\"}}"),
                "send_transaction", Response.error(200, -301, "TransactionFailedToResolve"));

        Map<String, SpentOutput> found = ask("ckb", answers,
                api -> api.findOutputs(Set.of(outpoints.id() + ":0", outpoints.id() + ":99")));
        assertThat(found).containsExactly(Map.entry(outpoints.id() + ":0", outpoints.outputs().getFirst()));
        assertThatThrownBy(() -> ask("ckb", answers, api -> api.findOutputs(Set.of(StandInNode.TX_ID + ":0"))))
                .hasMessageContaining("another transaction");
        List<NodeReply> replies = ask("ckb", answers, api -> api.send(List.of(parent)));
        assertThat(replies).containsExactly(NodeReply.Success.MINED);
    }

    @Test
    void ckbsSubscriptionIsRenewedAndEachRenewalIsAGap() throws Exception {
        Bytes tx = Samples.good("ckb").getFirst().tx();
        String entry = "{\"transaction\":" + new String(Json.write(json -> CkbJsonWriter.write(json, tx)), UTF_8) + "}";
        try (var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                NodeFeed feed = new CkbLink().feed().orElseThrow().opener()
                        .apply("tcp://127.0.0.1:" + server.getLocalPort())) {
            for (String result : List.of(new TextNode(entry).toString(), entry)) {
                try (Socket client = server.accept()) {
                    assertThat(new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8)).readLine())
                            .contains("subscribe", "new_transaction");
                    client.getOutputStream()
                            .write(("{\"result\":\"0x0\",\"id\":1}\n{\"method\":\"subscribe\",\"params\":{\"result\":"
                                    + result + "}}\n").getBytes(UTF_8));

                    assertThat(feed.poll(Duration.ofMinutes(1)))
                            .isEqualTo(new NodeFeed.Announcements(List.of(tx), true));
                }
            }
        }
    }

    @Test
    void ckbsSubscriptionWorksOverWebSocketToo() throws Exception {
        Bytes tx = Samples.good("ckb").getFirst().tx();
        String event = "{\"params\":{\"result\":{\"transaction\":"
                + new String(Json.write(json -> CkbJsonWriter.write(json, tx)), UTF_8) + "}}}";
        Javalin server = Javalin
                .create(config -> config.routes.ws("/", socket -> socket.onMessage(message -> message.send(event))))
                .start("127.0.0.1", 0);
        try (NodeFeed feed = new CkbLink().feed().orElseThrow().opener().apply("ws://127.0.0.1:" + server.port())) {
            assertThat(feed.poll(Duration.ofMinutes(1)).txs()).containsExactly(tx);
        } finally {
            server.stop();
        }
    }
}
