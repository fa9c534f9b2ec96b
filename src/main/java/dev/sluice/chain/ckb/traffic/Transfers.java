package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.Ckb;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.spi.SeededRandom;
import java.util.List;
import java.util.function.UnaryOperator;

/** Makes one sample: a payment with change that is valid, or has exactly one fault. */
final class Transfers {
    private static final long FEE = 100_000;
    private static final Signing TWO_OF_THREE = Signing.by(1, 2, 0, 2);

    private final SeededRandom random;
    private final Wallets wallets;

    Transfers(SeededRandom random) {
        this.random = random;
        this.wallets = new Wallets(random);
    }

    Submission good() {
        return random.below(20) == 0 ? topUp(1 + random.below(1_000)) : signed(wallets.good());
    }

    Submission surplusSignature() {
        return signed(wallets.quantum(Signing.by(1, 2, 0, 1, 2)));
    }

    Submission withoutRequiredKey() {
        return signed(wallets.quantum(Signing.by(1, 2, 1, 2)));
    }

    Submission tooFewSignatures() {
        return signed(wallets.eitherMultisig(Signing.by(1, 2, 0)));
    }

    Submission signedTwiceByOneKey() {
        return signed(wallets.multisig(Signing.by(0, 2, 1, 1), null));
    }

    Submission moreRequiredThanThreshold() {
        return signed(wallets.multisig(Signing.by(3, 2, 0, 1), null));
    }

    Submission earlyOrUnderpaid() {
        return random.below(2) == 0 ? topUp(-1) : signed(wallets.multisig(TWO_OF_THREE, 20_000_000L));
    }

    Submission underUnknownLock() {
        return signed(wallets.unknown());
    }

    Submission flippedSignatureBit() {
        Wallet wallet = random.below(3) == 0 ? wallets.walletLock() : wallets.eitherMultisig(TWO_OF_THREE);
        // JoyID's field ends in its client data, which is signed.
        return damaged(wallet, field -> flip(field, field.length() - 10, 1));
    }

    Submission otherKeyShown() {
        return damaged(wallets.multisig(TWO_OF_THREE, null), field -> flip(field, 10, 1));
    }

    Submission badRecoveryId() {
        return damaged(wallets.sighash(), field -> flip(field, field.length() - 1, 4));
    }

    Submission witnessCutShort() {
        return damaged(wallets.eitherMultisig(TWO_OF_THREE), field -> field.slice(0, field.length() - 1));
    }

    Submission outputsAboveInputs() {
        Wallet wallet = wallets.sighash();
        return unsigned(wallet, -FEE).sign(wallet).submission();
    }

    Submission withoutSpentCells() {
        return Submission.of(Ckb.NAME, signed(wallets.sighash()).tx(), List.of());
    }

    Submission transactionCutShort() {
        Submission whole = signed(wallets.sighash());
        return Submission.of(Ckb.NAME, whole.tx().slice(0, whole.tx().length() - 1 - random.below(60)), whole.spent());
    }

    /** Adds to another's anyone-can-pay cell, which needs no signature of its owner. */
    private Submission topUp(long ckb) {
        List<Wallet> parties = wallets.payerAndAnyoneCanPay();
        Wallet payer = parties.getFirst();
        Wallet payee = parties.getLast();
        long held = 10_000 * DraftCell.SHANNONS_PER_CKB;
        long amount = ckb * DraftCell.SHANNONS_PER_CKB;
        Draft draft = new Draft();
        for (Wallet party : parties) {
            Wallets.usualDeps(party).forEach(draft::dependOn);
            draft.spend(outPoint(), 0, DraftCell.plain(held, party.lock()));
        }
        return draft.pay(DraftCell.plain(held + amount, payee.lock()))
                .pay(DraftCell.plain(held - amount - FEE, payer.lock()))
                .sign(payer).submission();
    }

    private Bytes outPoint() {
        return Encoding.join(random.unique(32), Encoding.u32(random.below(4)));
    }

    private Submission signed(Wallet wallet) {
        return damaged(wallet, UnaryOperator.identity());
    }

    private Submission damaged(Wallet wallet, UnaryOperator<Bytes> change) {
        return unsigned(wallet, FEE).sign(wallet, change).submission();
    }

    private Draft unsigned(Wallet wallet, long fee) {
        Draft draft = new Draft();
        Wallets.usualDeps(wallet).forEach(draft::dependOn);
        long total = 0;
        for (int inputs = 1 + random.below(3); inputs > 0; inputs--) {
            long capacity = (1_000 + random.below(100_000)) * DraftCell.SHANNONS_PER_CKB;
            draft.spend(outPoint(), 0,
                    DraftCell.plain(capacity, wallet.lock()));
            total += capacity;
        }
        long amount = total / 10 * (1 + random.below(8));
        return draft.pay(DraftCell.plain(amount, wallets.sighash().lock()))
                .pay(DraftCell.plain(total - amount - fee, wallet.lock()));
    }

    private static Bytes flip(Bytes bytes, int index, int mask) {
        return Encoding.join(bytes.slice(0, index), Encoding.octets(bytes.at(index) ^ mask), bytes.slice(index + 1));
    }
}
