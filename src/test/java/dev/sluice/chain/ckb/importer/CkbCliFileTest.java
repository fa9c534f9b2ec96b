package dev.sluice.chain.ckb.importer;

import static dev.sluice.chain.ckb.rules.Fixtures.ALICE;
import static dev.sluice.chain.ckb.rules.Fixtures.CKB;
import static dev.sluice.chain.ckb.rules.Fixtures.KEYS;
import static dev.sluice.chain.ckb.rules.Fixtures.assertAccepted;
import static dev.sluice.chain.ckb.rules.Fixtures.code;
import static dev.sluice.chain.ckb.rules.Fixtures.fields;
import static dev.sluice.chain.ckb.rules.Fixtures.outPoint;
import static dev.sluice.chain.ckb.rules.Fixtures.withTx;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.traffic.Draft;
import dev.sluice.chain.ckb.traffic.DraftCell;
import dev.sluice.chain.ckb.traffic.OmnilockWallet;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.json.JsonValue;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class CkbCliFileTest {
    @Test
    void anInputThatTakesAPaymentKeepsItsEmptyWitness() throws IOException {
        var payee = new OmnilockWallet(code(LockKind.OMNILOCK), SingleKeyAuth.CKB, KEYS.get(1),
                Encoding.octets(2, 0, 0));
        Draft draft = new Draft().spend(outPoint(0), 0, DraftCell.plain(1_000 * CKB, payee.lock()))
                .spend(outPoint(1), 0, DraftCell.plain(1_000 * CKB, ALICE.lock()))
                .pay(DraftCell.plain(1_500 * CKB, payee.lock()));
        String file = """
                {"transaction": {"version": "0x0", "cell_deps": [], "header_deps": [],
                  "inputs": [{"previous_output": {"index": "0x0", "tx_hash": "0x%1$s"}, "since": "0x0"},
                    {"previous_output": {"index": "0x1", "tx_hash": "0x%1$s"}, "since": "0x0"}],
                  "outputs": [{"capacity": "0x%2$x", "lock": {"code_hash": "0x%3$s", "hash_type": "type", "args": "0x%4$s"}}],
                  "outputs_data": ["0x"], "witnesses": []},
                 "signatures": {"0x%5$s": ["0x%6$s"]}}
                """
                .formatted("ab".repeat(32), 1_500 * CKB, fields(payee.lock()).getFirst(), payee.args(), ALICE.args(),
                        ALICE.lockField(draft));
        Submission signed = draft.sign(ALICE).submission();

        Bytes assembled = CkbCliFile.read(JsonValue.parse(Bytes.wrap(file.getBytes(UTF_8)))).assembler()
                .assemble(signed.spent()).tx();

        assertThat(assembled).isEqualTo(signed.tx());
        assertAccepted(withTx(signed, assembled));
    }
}
