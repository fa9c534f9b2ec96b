package dev.sluice.chain.bitcoin.lock;

import dev.sluice.chain.common.Base58Check;
import dev.sluice.chain.common.Bech32;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.crypto.hashes.Hashes;

/** How one network writes addresses. BSV shares Bitcoin's Base58 versions. */
public enum Addresses {
    MAINNET(0x00, 0x05, "bc"),
    TESTNET(0x6f, 0xc4, "tb");

    private final int keyHashVersion;
    private final int scriptHashVersion;
    private final String segwitPrefix;

    Addresses(int keyHashVersion, int scriptHashVersion, String segwitPrefix) {
        this.keyHashVersion = keyHashVersion;
        this.scriptHashVersion = scriptHashVersion;
        this.segwitPrefix = segwitPrefix;
    }

    public static Addresses of(String network) {
        return network.equals(Submission.TESTNET) ? TESTNET : MAINNET;
    }

    String ofKey(Bytes key) {
        return ofKeyHash(Bytes.wrap(key.read(Hashes::hash160)));
    }

    String ofKeyHash(Bytes hash) {
        return Base58Check.encode(keyHashVersion, hash);
    }

    String ofScriptHash(Bytes hash) {
        return Base58Check.encode(scriptHashVersion, hash);
    }

    String ofProgram(int version, Bytes program) {
        return Bech32.segwit(segwitPrefix, version, program);
    }
}
