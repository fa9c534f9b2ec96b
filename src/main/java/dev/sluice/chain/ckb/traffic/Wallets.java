package dev.sluice.chain.ckb.traffic;

import dev.sluice.chain.ckb.omnilock.SingleKeyAuth;
import dev.sluice.chain.ckb.rules.LockKind;
import dev.sluice.chain.ckb.wire.CodeId;
import dev.sluice.chain.ckb.wire.Encoding;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.signing.SlhDsaKey;
import dev.sluice.crypto.slhdsa.ParameterSet;
import dev.sluice.spi.SeededRandom;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Draws mainnet wallets from a fixed population of keys. */
final class Wallets {
    private static final int POPULATION = 1_000;
    private static final List<Signing> GOOD_SIGNINGS = List.of(Signing.by(0, 2, 0, 2), Signing.by(0, 2, 2, 1),
            Signing.by(1, 2, 0, 1), Signing.by(1, 2, 0, 2), Signing.by(2, 3, 0, 1, 4));
    private static final String GENESIS_DEP_GROUPS = "71a7ba8fc96349fea0ed3a5c47992e3b4084b031a42264a018e0072e8172e46c";
    private static final Map<LockKind, List<Bytes>> USUAL_DEPS = Map.of(
            LockKind.QUANTUM, List.of(dep("4598d00df2f3dc8bc40eee38689a539c94f6cc3720b7a2a6746736daa60f500a", 0, 0)),
            LockKind.SIGHASH, List.of(dep(GENESIS_DEP_GROUPS, 0, 1)),
            LockKind.MULTISIG_LEGACY, List.of(dep(GENESIS_DEP_GROUPS, 1, 1)),
            LockKind.MULTISIG_V2,
            List.of(dep("6888aa39ab30c570c2c30d9d5684d3769bf77265a7973211a3c087fe8efbf738", 0, 1)),
            LockKind.OMNILOCK, List.of(dep(GENESIS_DEP_GROUPS, 0, 1),
                    dep("c76edf469816aa22f416503c38d0b533d2a018e253e379f134c3985b3472c842", 0, 0)),
            LockKind.ANYONE_CAN_PAY,
            List.of(dep("4153a2014952d7cac45f285ce9a7c5c0c0e1b21f2d378b82ac1433cb11c25c4d", 0, 1)),
            LockKind.JOYID, IntStream.range(0, 5)
                    .mapToObj(
                            index -> dep("673e1843035ce9c249efc36b62865e7a7c9f6e2ca6fc9c66fd108307e81355f9", index, 0))
                    .toList());

    private final SeededRandom random;

    Wallets(SeededRandom random) {
        this.random = random;
    }

    /** The cell deps that hold the code of the wallet's lock, if that is a known one. */
    static List<Bytes> usualDeps(Wallet wallet) {
        return USUAL_DEPS.keySet().stream().filter(kind -> code(kind).equals(wallet.code())).findAny()
                .map(USUAL_DEPS::get).orElse(List.of());
    }

    /** A wallet that signs as it should. An SLH-DSA signature takes tens of milliseconds, so most are secp256k1. */
    Wallet good() {
        int percent = random.below(100);
        if (percent < 15) {
            return quantum(random.oneOf(GOOD_SIGNINGS));
        }
        if (percent < 25) {
            return new QuantumWallet(code(LockKind.QUANTUM), slhDsaKeys(1), Signing.by(1, 1, 0));
        }
        if (percent < 50) {
            return multisig(random.oneOf(GOOD_SIGNINGS), null);
        }
        return percent < 70 ? walletLock() : sighash();
    }

    /** Omnilock, anyone-can-pay or JoyID, with its owner signing. */
    Wallet walletLock() {
        Signing signing = random.oneOf(GOOD_SIGNINGS);
        return switch (random.below(5)) {
            case 0 -> new SighashWallet(code(LockKind.ANYONE_CAN_PAY), secp256k1Keys(1).getFirst());
            case 1 -> new JoyIdWallet(code(LockKind.JOYID), secrets(1, JoyIdWallet.SECRET_BYTES).getFirst());
            case 2 -> new OmnilockMultisigWallet(code(LockKind.OMNILOCK), secp256k1Keys(keyCount(signing)), signing);
            default -> new OmnilockWallet(code(LockKind.OMNILOCK), random.oneOf(List.of(SingleKeyAuth.values())),
                    secp256k1Keys(1).getFirst(), OmnilockWallet.NO_MODE);
        };
    }

    List<Wallet> payerAndAnyoneCanPay() {
        List<Secp256k1Key> keys = secp256k1Keys(2);
        return List.of(new SighashWallet(code(LockKind.SIGHASH), keys.getFirst()),
                new SighashWallet(code(LockKind.ANYONE_CAN_PAY), keys.getLast()));
    }

    Wallet sighash() {
        return new SighashWallet(code(LockKind.SIGHASH), secp256k1Keys(1).getFirst());
    }

    Wallet unknown() {
        return new SighashWallet(new CodeId(random.unique(32), 1), secp256k1Keys(1).getFirst());
    }

    Wallet multisig(Signing signing, @Nullable Long since) {
        LockKind kind = random.oneOf(List.of(LockKind.MULTISIG_LEGACY, LockKind.MULTISIG_V2));
        return new MultisigWallet(code(kind), secp256k1Keys(keyCount(signing)), signing, since);
    }

    Wallet quantum(Signing signing) {
        return new QuantumWallet(code(LockKind.QUANTUM), slhDsaKeys(keyCount(signing)), signing);
    }

    Wallet eitherMultisig(Signing signing) {
        return random.below(3) == 0 ? quantum(signing) : multisig(signing, null);
    }

    /** 2-of-3, 3-of-5, and so on. */
    private static int keyCount(Signing signing) {
        return 2 * signing.threshold() - 1;
    }

    private List<Secp256k1Key> secp256k1Keys(int count) {
        return secrets(count, Secp256k1Key.SECRET_BYTES).stream().map(Secp256k1Key::new).toList();
    }

    private List<SlhDsaKey> slhDsaKeys(int count) {
        return secrets(count, SlhDsaKey.SECRET_BYTES).stream()
                .map(secret -> new SlhDsaKey(secret.at(0) < 192 ? ParameterSet.SHA2_128F : ParameterSet.SHAKE_128F,
                        secret))
                .toList();
    }

    private List<Bytes> secrets(int count, int length) {
        int first = random.below(POPULATION);
        return IntStream.range(first, first + count).mapToObj(number -> random.secret(number, length)).toList();
    }

    private static CodeId code(LockKind kind) {
        return kind.defaultCode(Submission.MAINNET);
    }

    private static Bytes dep(String txHash, int index, int depType) {
        return Encoding.join(Bytes.fromHex(txHash), Encoding.u32(index), Encoding.octets(depType));
    }
}
