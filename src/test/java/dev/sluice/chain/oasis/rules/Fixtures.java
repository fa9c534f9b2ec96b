package dev.sluice.chain.oasis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.oasis.Oasis;
import dev.sluice.chain.oasis.traffic.Struct;
import dev.sluice.chain.oasis.traffic.Structs;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.crypto.signing.Ed25519Key;
import dev.sluice.spi.SeededRandom;
import dev.sluice.testing.Validators;
import java.util.List;

final class Fixtures {
    static final SigningContext MAINNET = SigningContext.ofTransactions(Networks.MAINNET_CHAIN_CONTEXT);
    static final Ed25519Key SENDER = key(0);
    static final Ed25519Key STRANGER = key(99);
    static final Bytes BURN_KEY = Bytes.fromHex("8a4a49afa334bd61da65766d9b2cc8e7c263ba9a446f36e5227f3ec5c0988825");

    private Fixtures() {}

    static Ed25519Key key(int number) {
        return new Ed25519Key(new SeededRandom(1, 0).secret(number, Ed25519Key.SECRET_BYTES));
    }

    static Struct.Encoded raw(String hex) {
        return new Struct.Encoded(Bytes.fromHex(hex));
    }

    static Struct call(String method, Object body) {
        return Struct.of("nonce", 7).with("method", method).with("body", body);
    }

    static Struct burn() {
        return call("staking.Burn", Struct.of("amount", Bytes.fromHex("64")));
    }

    static Struct envelope(Bytes blob) {
        return Structs.signed(MAINNET, blob, SENDER);
    }

    static Submission submit(Bytes tx) {
        return Submission.of(Oasis.NAME, tx, List.of());
    }

    static Submission sent(Struct transaction) {
        return submit(envelope(transaction.encode()).encode());
    }

    static Verdict accepted(Submission submission) {
        Verdict verdict = Validators.verdict(submission);
        assertThat(verdict.rejection()).isNull();
        return verdict;
    }

    static Verdict rejected(Submission submission, Reason reason, String words) {
        Verdict verdict = Validators.verdict(submission);
        assertThat(Validators.reason(verdict)).as("%s", verdict.rejection()).isEqualTo(reason);
        assertThat(verdict.rejection().message()).contains(words);
        return verdict;
    }

    static void malformed(Submission submission, String words) {
        rejected(submission, Reason.MALFORMED_TRANSACTION, words);
    }
}
