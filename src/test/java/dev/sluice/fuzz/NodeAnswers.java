package dev.sluice.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.chain.Chains;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Chain;
import dev.sluice.spi.RejectedException;
import dev.sluice.spi.node.NodeTransport;
import dev.sluice.spi.node.NodeUnavailableException;
import dev.sluice.testing.Wallet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Whatever a node answers, a call gives a reply for each transaction or fails in a way that counts as an outage. */
final class NodeAnswers {
    private static final Bytes TX = Wallet.pay(Wallet.imaginary(1)).bare().tx();
    private static final String ID = "ab".repeat(32);

    private NodeAnswers() {}

    static Stream<byte[]> seeds() {
        return Stream.of("{\"result\":\"" + TX + "\"}",
                "[{\"id\":0,\"error\":{\"code\":-25,\"message\":\"Missing inputs\"}},{\"id\":1,\"result\":\"" + ID
                        + "\"}]",
                "{\"result\":{\"chain\":\"main\",\"height\":5,\"value\":0.29,\"confirmations\":1,\"scriptPubKey\":{\"hex\":\"51\"}}}",
                "{\"result\":{\"transaction\":\"0x00\",\"pending\":[\"0x00\"]}}",
                "{\"reason\":\"BadNonce\",\"txid\":\"" + ID + "\"}").map(text -> text.getBytes(UTF_8));
    }

    static void check(byte[] input) {
        for (Chain chain : Chains.ALL) {
            chain.nodeLink()
                    .map(link -> link.connect((_, _, _) -> new NodeTransport.Response(input.length % 2 == 0 ? 200 : 400,
                            Bytes.wrap(input))))
                    .ifPresent(api -> List
                            .<Runnable>of(api::checkReady, api::mempool, () -> api.findOutputs(Set.of(ID + ":0")),
                                    () -> Oracle.requireEqual(api.send(List.of(TX, TX)).size(), 2, "replies"))
                            .forEach(NodeAnswers::allowingOutage));
        }
    }

    private static void allowingOutage(Runnable call) {
        try {
            call.run();
        } catch (NodeUnavailableException | IllegalArgumentException | ArithmeticException | RejectedException _) {
            // NodeSession turns each of these into an outage.
        }
    }
}
