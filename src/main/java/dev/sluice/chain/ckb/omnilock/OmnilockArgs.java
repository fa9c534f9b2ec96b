package dev.sluice.chain.ckb.omnilock;

import dev.sluice.core.Bytes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Omnilock's args: an auth byte, a 20-byte id, a mode byte, and one field for each mode bit that is set. Follows
 * {@code parse_args} in {@code omni_lock.c}. The fields may be read only if the length is {@link #expectedLength}.
 */
public record OmnilockArgs(Bytes encoded) {
    /** The auth, the id and the mode. */
    public static final int FIXED_BYTES = 22;
    public static final int AUTH_MULTISIG = 0x06;
    public static final int AUTH_OWNER_LOCK = 0xfc;
    public static final int AUTH_EXEC = 0xfd;
    public static final int AUTH_DYNAMIC_LINKING = 0xfe;

    /** Their fields come in the order of their bits. */
    public enum Mode {
        ADMINISTRATOR(0x01, 32), PAYMENT(0x02, 2), TIME_LOCK(0x04, 8), SUPPLY(0x08, 32);

        private final int bit;
        private final int fieldBytes;

        Mode(int bit, int fieldBytes) {
            this.bit = bit;
            this.fieldBytes = fieldBytes;
        }
    }

    /** Null if the args are empty. */
    public @Nullable SingleKeyAuth singleKeyAuth() {
        return encoded.isEmpty() ? null : SingleKeyAuth.of(auth());
    }

    public int auth() {
        return encoded.at(0);
    }

    public boolean hasKnownAuth() {
        return singleKeyAuth() != null || auth() == AUTH_MULTISIG || auth() == AUTH_OWNER_LOCK || auth() == AUTH_EXEC
                || auth() == AUTH_DYNAMIC_LINKING;
    }

    public Bytes id() {
        return encoded.slice(1, FIXED_BYTES - 1);
    }

    public boolean has(Mode mode) {
        return (modeByte() & mode.bit) != 0;
    }

    public boolean hasUnknownMode() {
        return modeByte() > 0x0f;
    }

    public int expectedLength() {
        return endOf(Mode.SUPPLY);
    }

    public Bytes field(Mode mode) {
        return encoded.slice(endOf(mode) - mode.fieldBytes, endOf(mode));
    }

    private int modeByte() {
        return encoded.length() < FIXED_BYTES ? 0 : encoded.at(FIXED_BYTES - 1);
    }

    private int endOf(Mode last) {
        return FIXED_BYTES + Arrays.stream(Mode.values()).filter(mode -> mode.bit <= last.bit && has(mode))
                .mapToInt(mode -> mode.fieldBytes).sum();
    }
}
