package dev.sluice.chain.stacks.traffic;

import static dev.sluice.chain.stacks.traffic.Encoding.join;
import static dev.sluice.chain.stacks.traffic.Encoding.u8;
import static dev.sluice.chain.stacks.traffic.Encoding.zeros;

import dev.sluice.core.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * A transaction before it is signed.
 *
 * @param header the version and the chain id
 * @param body all that follows the signatures
 */
public record Draft(Bytes header, Party origin, @Nullable Party sponsor, Bytes body) {
    public static final Bytes MAINNET = Bytes.fromHex("0000000001");
    public static final Bytes TESTNET = Bytes.fromHex("8080000000");

    /** Where the origin's hash mode lies. */
    public static final int HASH_MODE_AT = 6;
    /** Where the signature of an origin with a single key starts. */
    public static final int SIGNATURE_AT = 44;

    private static final int STANDARD = 4;
    private static final int SPONSORED = 5;
    private static final int SPONSOR_SENTINEL_BYTES = 103;

    public Bytes sign() {
        Bytes start = join(header, u8(sponsor == null ? STANDARD : SPONSORED));
        Bytes sentinel = zeros(sponsor == null ? 0 : SPONSOR_SENTINEL_BYTES);
        Party.Signed first = origin.sign(Party.hash(start, origin.cleared(), sentinel, body), STANDARD);
        Bytes second = sponsor == null ? Bytes.EMPTY : sponsor.sign(first.sighash(), SPONSORED).condition();
        return join(start, first.condition(), second, body);
    }
}
