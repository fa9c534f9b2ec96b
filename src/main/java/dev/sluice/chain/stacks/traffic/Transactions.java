package dev.sluice.chain.stacks.traffic;

import static dev.sluice.chain.stacks.traffic.Encoding.body;
import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.u64;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.withByte;

import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.spi.SeededRandom;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Builds one sample's transaction, either valid or with a single fault. */
final class Transactions {
    private static final int ACCOUNTS = 32;
    private static final int MOST_KEYS = 5;
    private static final int HASH_BYTES = 20;
    /** Single keys are the most common, as on the chain. */
    private static final List<Integer> HASH_MODES = List.of(Account.P2PKH, Account.P2PKH, Account.P2PKH, Account.P2PKH,
            Account.P2PKH, Account.P2WPKH, Account.P2SH, Account.P2WSH, Account.P2SH_ORDER_INDEPENDENT,
            Account.P2WSH_ORDER_INDEPENDENT);
    private static final Bytes ORIGIN_SENDS_AT_MOST = Bytes.fromHex("000105");

    private final SeededRandom random;

    Transactions(SeededRandom random) {
        this.random = random;
    }

    Bytes good() {
        Party sponsor = random.below(5) == 0 ? party(account(ACCOUNTS, random.oneOf(HASH_MODES)), 0) : null;
        Party origin = party(account(0, random.oneOf(HASH_MODES)), 0);
        if (sponsor != null) {
            origin = new Party(origin.account(), origin.nonce(), 0, origin.signers());
        }
        return new Draft(Draft.MAINNET, origin, sponsor, anyBody()).sign();
    }

    Bytes surplusSignature() {
        return signed(party(account(0, random.oneOf(List.of(Account.P2SH, Account.P2WSH))), 1), anyBody());
    }

    Bytes tooFewSignatures() {
        return signed(party(account(0, random.oneOf(List.of(Account.P2SH, Account.P2SH_ORDER_INDEPENDENT))), -1),
                anyBody());
    }

    Bytes changedAfterSigning() {
        Bytes tx = signed(party(account(0, random.oneOf(HASH_MODES)), 0), transfer(amount()));
        return withByte(tx, tx.length() - 1, '!');
    }

    Bytes badRecoveryId() {
        Bytes tx = signed(singleKey(), anyBody());
        return withByte(tx, Draft.SIGNATURE_AT, tx.at(Draft.SIGNATURE_AT) + 27);
    }

    Bytes uncompressedSegwitKey() {
        return signed(party(new Account(Account.P2WPKH, 1, account(0, Account.P2WPKH).keys(), false), 0), anyBody());
    }

    Bytes unknownHashMode() {
        return withByte(signed(singleKey(), anyBody()), Draft.HASH_MODE_AT, 4);
    }

    Bytes forTestnet() {
        return new Draft(Draft.TESTNET, singleKey(), null, anyBody()).sign();
    }

    Bytes transferOfNothing() {
        return signed(singleKey(), transfer(0));
    }

    Bytes nestedTooDeeply() {
        Bytes somes = Bytes.fromHex("0a".repeat(16));
        return signed(singleKey(), body(Encoding.call(address(), "vault", "store", join(somes, Encoding.uint(1)))));
    }

    Bytes cutShort() {
        Bytes tx = good();
        return tx.slice(0, tx.length() - 1 - random.below(20));
    }

    private static Bytes signed(Party origin, Bytes body) {
        return new Draft(Draft.MAINNET, origin, null, body).sign();
    }

    private Party singleKey() {
        return party(account(0, Account.P2PKH), 0);
    }

    /** One of a range of accounts that share no key. A multisig is 2 of 3, or 3 of 5. */
    private Account account(int firstAccount, int hashMode) {
        int number = firstAccount + random.below(ACCOUNTS);
        int threshold = Account.isMultisig(hashMode) ? 2 + number % 2 : 1;
        List<Secp256k1Key> keys = IntStream.range(0, 2 * threshold - 1)
                .mapToObj(i -> new Secp256k1Key(random.secret(number * MOST_KEYS + i, Secp256k1Key.SECRET_BYTES)))
                .toList();
        return new Account(hashMode, threshold, keys, true);
    }

    private Party party(Account account, int signaturesAboveThreshold) {
        int first = random.below(account.keys().size());
        Set<Integer> signers = IntStream.range(first, first + account.threshold() + signaturesAboveThreshold)
                .mapToObj(i -> i % account.keys().size())
                .collect(Collectors.toSet());
        // Accounts are reused, so the nonce is random enough that two samples won't share one.
        long nonce = random.unique(Long.BYTES).asBuffer().getLong() >>> 16;
        return new Party(account, nonce, 2_000 + random.below(8_000), signers);
    }

    private Bytes anyBody() {
        long amount = amount();
        return switch (random.below(10)) {
            case 0 -> body(Encoding.deployment("counter-" + amount,
                    "(define-data-var count uint u" + amount + ")\n(define-read-only (total) (var-get count))\n"));
            case 1, 2, 3, 4 -> body(Encoding.call(address(), "pool", "deposit-for", Encoding.uint(amount),
                    join(u8(0x0a), Encoding.principal(address()))), join(ORIGIN_SENDS_AT_MOST, u64(amount)));
            default -> transfer(amount);
        };
    }

    private Bytes transfer(long amount) {
        return body(Encoding.transfer(Encoding.principal(address()), amount));
    }

    private long amount() {
        return 1L + random.below(1_000_000_000);
    }

    private Bytes address() {
        return Encoding.address(Encoding.MAINNET_ACCOUNT, random.unique(HASH_BYTES));
    }
}
