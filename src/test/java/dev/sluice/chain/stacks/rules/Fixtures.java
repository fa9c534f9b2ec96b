package dev.sluice.chain.stacks.rules;

import static dev.sluice.chain.stacks.traffic.Encoding.body;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.chain.stacks.Stacks;
import dev.sluice.chain.stacks.traffic.Account;
import dev.sluice.chain.stacks.traffic.Draft;
import dev.sluice.chain.stacks.traffic.Encoding;
import dev.sluice.chain.stacks.traffic.Party;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Verdict;
import dev.sluice.testing.Validators;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Accounts, transactions and assertions for the Stacks tests. */
final class Fixtures {
    static final List<Secp256k1Key> KEYS = IntStream.range(0, 6)
            .mapToObj(i -> new Secp256k1Key(Encoding.u32(1_000 + i))).toList();
    static final Bytes ADDRESS = Encoding.address(Encoding.MAINNET_ACCOUNT, hex("ab".repeat(20)));
    static final Bytes TRANSFER = body(Encoding.transfer(Encoding.principal(ADDRESS), 5));
    static final Party ALICE = party(Account.P2PKH);

    private Fixtures() {}

    static Bytes hex(String spaced) {
        return Bytes.fromHex(spaced.replace(" ", ""));
    }

    /** A single key, or 2 of 3 with the first and the last signing. */
    static Party party(int mode) {
        return Account.isMultisig(mode)
                ? party(mode, 2, KEYS.subList(0, 3), 0, 2)
                : party(mode, 1, KEYS.subList(0, 1), 0);
    }

    static Party party(int mode, int threshold, List<Secp256k1Key> keys, Integer... signers) {
        return new Party(new Account(mode, threshold, keys, true), 7, 300, Set.of(signers));
    }

    static Bytes transfer(Party origin) {
        return transfer(origin, null);
    }

    static Bytes transfer(Party origin, Party sponsor) {
        return new Draft(Draft.MAINNET, origin, sponsor, TRANSFER).sign();
    }

    static Bytes signed(Bytes body) {
        return new Draft(Draft.MAINNET, ALICE, null, body).sign();
    }

    static Bytes call(Bytes... arguments) {
        return signed(body(Encoding.call(ADDRESS, "c", "f", arguments)));
    }

    /** The transaction with other bytes in place of these, which it must hold exactly once. */
    static Bytes replace(Bytes tx, Bytes old, Bytes replacement) {
        assertThat(tx.toHex()).containsOnlyOnce(old.toHex());
        return hex(tx.toHex().replace(old.toHex(), replacement.toHex()));
    }

    static Verdict verdict(Bytes tx) {
        return verdict(tx, Map.of());
    }

    static Verdict verdict(Bytes tx, Map<String, String> settings) {
        return Validators.verdict(Submission.of(Stacks.NAME, tx, List.of()), settings);
    }

    static Verdict assertAccepted(Bytes tx) {
        Verdict verdict = verdict(tx);
        assertThat(verdict.rejection()).isNull();
        return verdict;
    }

    static Verdict assertRejected(Bytes tx, Reason reason, String words) {
        Verdict verdict = verdict(tx);
        assertThat(Validators.reason(verdict)).as("%s", verdict.rejection()).isEqualTo(reason);
        assertThat(verdict.rejection().message()).contains(words);
        return verdict;
    }

    static void assertMalformed(Bytes tx, String words) {
        assertThat(assertRejected(tx, Reason.MALFORMED_TRANSACTION, words).rejection().nativeCode())
                .isEqualTo("Failed to decode");
    }
}
