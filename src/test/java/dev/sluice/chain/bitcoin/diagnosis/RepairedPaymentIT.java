package dev.sluice.chain.bitcoin.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.diagnosis.MultisigSpend.Kind;
import dev.sluice.core.Submission;
import dev.sluice.diagnosis.Repair;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Litecoind;
import dev.sluice.testing.Wallet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairedPaymentIT {
    @Test
    void aRealNodeTakesTheRepairOfAPaymentThatItRefused(@TempDir Path folder) throws IOException {
        try (var node = new Litecoind(folder)) {
            for (Kind kind : List.of(Kind.P2SH, Kind.P2WSH, Kind.TAPSCRIPT)) {
                Wallet.Coin coin = node.fund(new MultisigSpend(kind, 2, 3).spent().script(), 1).getFirst();
                var spend = new MultisigSpend(kind, 2, 3, coin.outPoint(), coin.output().value());
                Submission sent = spend.with(List.of(spend.signature(1), spend.signature(2), spend.highS(0)));
                assertThat(node.request("sendrawtransaction", sent.tx().toHex()).at("/error/message").asText())
                        .contains("script-verify-flag");

                Repair.Accepted repair = Advice.repaired(sent);
                node.call("sendrawtransaction", repair.submission().tx().toHex());

                assertThat(node.mempool()).contains(repair.verdict().txId());
            }
        }
    }
}
