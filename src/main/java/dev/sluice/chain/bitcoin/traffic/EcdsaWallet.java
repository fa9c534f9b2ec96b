package dev.sluice.chain.bitcoin.traffic;

import dev.sluice.chain.bitcoin.script.Op;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.chain.common.traffic.Secp256k1Key;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;

/**
 * A script that is unlocked by ECDSA signatures.
 *
 * @param before the items that go under the signatures
 * @param after the items that go on top of them
 */
record EcdsaWallet(Wrapping wrapping, Bytes script, List<Bytes> before, List<Secp256k1Key> signers, List<Bytes> after,
        boolean highS) implements Wallet {
    static EcdsaWallet keyHash(Wrapping wrapping, Secp256k1Key key, Bytes keyShown) {
        return new EcdsaWallet(wrapping, Scripts.keyHash(Scripts.hash160(keyShown)), List.of(), List.of(key),
                List.of(keyShown), false);
    }

    static EcdsaWallet multisig(Wrapping wrapping, List<Secp256k1Key> keys, Signing signing) {
        Bytes script = Scripts.multisig(signing.threshold(), keys.stream().map(Secp256k1Key::publicKey).toList());
        return new EcdsaWallet(wrapping, script, List.of(Bytes.EMPTY),
                signing.signers().stream().map(keys::get).toList(), List.of(), false);
    }

    /** A script that starts with a condition, which takes the items, and ends with a check of the key's signature. */
    static EcdsaWallet conditional(Wrapping wrapping, Scripts condition, List<Bytes> items, Secp256k1Key key) {
        return new EcdsaWallet(wrapping, condition.push(key.publicKey()).op(Op.CHECKSIG).toBytes(), List.of(),
                List.of(key), items, false);
    }

    EcdsaWallet withHighS() {
        return new EcdsaWallet(wrapping, script, before, signers, after, true);
    }

    /** Leaves out the empty item that CHECKMULTISIG takes. */
    EcdsaWallet withoutDummy() {
        return new EcdsaWallet(wrapping, script, List.of(), signers, after, highS);
    }

    @Override
    public Bytes lock() {
        return wrapping.lock(script);
    }

    @Override
    public Input unlock(Input input, Signer signer) {
        Bytes digest = signer.ecdsaDigest(script, wrapping);
        List<Bytes> items = new ArrayList<>(before);
        for (Secp256k1Key key : signers) {
            Bytes der = highS ? key.signDerWithHighS(digest) : key.signDer(digest);
            items.add(new WireWriter().bytes(der).uint8(signer.ecdsaHashType()).toBytes());
        }
        items.addAll(after);
        return wrapping.unlock(input, script, items);
    }
}
