package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.chain.common.traffic.SchnorrKey;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import dev.sluice.spi.SeededRandom;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Picks a chain's usual wallets at random from a fixed set of keys. No two wallets of one sample share a key. */
public final class Wallets {
    private static final int POPULATION = 1_000;
    private static final List<Signing> GOOD_SIGNINGS = List.of(Signing.twoOfThree(0, 1), Signing.twoOfThree(0, 2),
            Signing.twoOfThree(1, 2), new Signing(1, 2, List.of(1)), new Signing(3, 5, List.of(0, 1, 4)));
    // An entry that is listed twice is picked twice as often.
    private static final List<Wrapping> KEY_WRAPPINGS = List.of(Wrapping.P2WPKH, Wrapping.P2WPKH, Wrapping.P2WPKH,
            Wrapping.BARE, Wrapping.P2SH_P2WPKH);
    private static final List<Wrapping> SCRIPT_WRAPPINGS = List.of(Wrapping.P2WSH, Wrapping.P2WSH, Wrapping.P2SH,
            Wrapping.P2SH_P2WSH, Wrapping.BARE);

    private final boolean bitcoin;
    private final SeededRandom random;
    private int nextKey;

    public Wallets(Ledger ledger, SeededRandom random) {
        this.bitcoin = ledger == Ledger.BITCOIN;
        this.random = random;
        this.nextKey = random.below(POPULATION);
    }

    Wallet good() {
        int percent = random.below(100);
        if (percent < 25) {
            return multisig(random.oneOf(GOOD_SIGNINGS));
        }
        return bitcoin && percent < 45 ? keyPath() : keyHash(keyWrapping());
    }

    /** The locking script of a recipient, whose key is never needed. */
    Bytes payee() {
        return switch (bitcoin ? random.below(4) : 0) {
            case 0 -> Scripts.keyHash(random.unique(20));
            case 1 -> Scripts.scriptHash(random.unique(20));
            default -> Scripts.witnessProgram(0, random.unique(20));
        };
    }

    Wrapping keyWrapping() {
        return bitcoin ? random.oneOf(KEY_WRAPPINGS) : Wrapping.BARE;
    }

    public EcdsaWallet keyHash(Wrapping wrapping) {
        Secp256k1Key key = ecdsaKey();
        return EcdsaWallet.keyHash(wrapping, key, key.publicKey());
    }

    /** A wallet whose key starts with an invalid prefix byte. */
    EcdsaWallet withMalformedKey() {
        Secp256k1Key key = ecdsaKey();
        return EcdsaWallet.keyHash(keyWrapping(), key,
                new WireWriter().uint8(5).bytes(key.publicKey().slice(1)).toBytes());
    }

    public Wallet keyPath() {
        return new KeyPathWallet(KeyPathWallet.outputKey(schnorrKey(), new byte[0]));
    }

    Wallet multisig(Signing signing) {
        return bitcoin && random.below(4) == 0
                ? new TapscriptWallet(schnorrKey(), several(signing.keyCount(), this::schnorrKey), signing)
                : ecdsaMultisig(signing);
    }

    EcdsaWallet ecdsaMultisig(Signing signing) {
        return EcdsaWallet.multisig(scriptWrapping(), several(signing.keyCount(), this::ecdsaKey), signing);
    }

    EcdsaWallet conditional(Scripts condition, List<Bytes> items) {
        return EcdsaWallet.conditional(scriptWrapping(), condition, items, ecdsaKey());
    }

    private Wrapping scriptWrapping() {
        return bitcoin ? random.oneOf(SCRIPT_WRAPPINGS) : Wrapping.BARE;
    }

    private Secp256k1Key ecdsaKey() {
        return new Secp256k1Key(nextSecret());
    }

    private SchnorrKey schnorrKey() {
        return new SchnorrKey(nextSecret());
    }

    private Bytes nextSecret() {
        return random.secret(nextKey++, Secp256k1Key.SECRET_BYTES);
    }

    private static <K> List<K> several(int count, Supplier<K> key) {
        return IntStream.range(0, count).mapToObj(_ -> key.get()).toList();
    }
}
