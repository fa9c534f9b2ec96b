package dev.sluice.validation;

import dev.sluice.core.KeyReport;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.spi.Decision;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps a verdict small, whatever a sender puts in its labels or its locks. */
public final class VerdictBounds {
    static final int LABEL_CHARS = 256;
    static final int MESSAGE_CHARS = 1_000;
    /** A validator may stop after one more lock than this, which marks the verdict as cut, and the lock at fault. */
    public static final int LOCKS = 64;
    static final int INPUTS_PER_LOCK = 256;
    public static final int KEYS = 1_024;
    static final int KEY_BYTES = 65;
    /** For all of a report's addresses and notes together. In JSON a character can take six bytes. */
    static final int REPORT_CHARS = 16 << 10;
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private VerdictBounds() {}

    static Verdict verdict(Labels labels, Decision decision, String policy) {
        Labels clipped = new Labels(optionalLabel(labels.id()), optionalLabel(labels.chain()),
                optionalLabel(labels.network()), optionalLabel(labels.relay()));
        Rejection rejection = decision.rejection();
        if (rejection != null) {
            rejection = new Rejection(rejection.reason(), clip(rejection.message(), MESSAGE_CHARS), rejection.input(),
                    optionalLabel(rejection.nativeCode()));
        }
        boolean fits = fits(decision.locks());
        List<LockReport> locks = fits ? decision.locks() : cut(decision.locks(), rejection);
        return new Verdict(clipped, decision.txId(), rejection, locks, !fits, policy);
    }

    static String label(String text) {
        return clip(text, LABEL_CHARS);
    }

    private static @Nullable String optionalLabel(@Nullable String text) {
        return text == null ? null : label(text);
    }

    private static String clip(String text, int most) {
        if (text.length() <= most) {
            return wellFormed(text);
        }
        int end = Character.isLowSurrogate(text.charAt(most - 1)) ? most - 2 : most - 1;
        return wellFormed(text.substring(0, end)) + "…";
    }

    /** A JSON escape can spell half a surrogate pair, which UTF-8 can't hold and strict readers of JSON refuse. */
    private static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                return LONE_SURROGATE.matcher(text).replaceAll("\uFFFD");
            }
        }
        return text;
    }

    private static boolean fits(List<LockReport> locks) {
        int keys = 0;
        long chars = 0;
        for (LockReport lock : locks) {
            chars += lengthOf(lock.address()) + lengthOf(lock.note());
            keys += lock.keys().size();
            if (lock.inputs().size() > INPUTS_PER_LOCK) {
                return false;
            }
            for (KeyReport key : lock.keys()) {
                chars += lengthOf(key.address());
                if (key.key().length() > KEY_BYTES) {
                    return false;
                }
            }
        }
        return locks.size() <= LOCKS && keys <= KEYS && chars <= REPORT_CHARS;
    }

    private static int lengthOf(@Nullable String text) {
        return text == null ? 0 : text.length();
    }

    /** Keeps the lock at fault, first, and then as many of the others as fit. */
    private static List<LockReport> cut(List<LockReport> locks, @Nullable Rejection rejection) {
        Integer blamed = rejection == null ? null : rejection.input();
        List<LockReport> ordered = new ArrayList<>(locks);
        if (blamed != null) {
            ordered.sort(Comparator.comparing(lock -> !lock.inputs().contains(blamed)));
        }
        List<LockReport> kept = new ArrayList<>();
        int keysLeft = KEYS;
        var room = new TextRoom();
        for (LockReport lock : first(LOCKS, ordered)) {
            if (lock.keys().size() > keysLeft && !kept.isEmpty()) {
                break;
            }
            String address = room.take(lock.address());
            String note = room.take(lock.note());
            List<KeyReport> keys = new ArrayList<>();
            first(keysLeft, lock.keys()).forEach(key -> keys.add(cut(key, room)));
            kept.add(new LockReport(lock.kind(), first(INPUTS_PER_LOCK, lock.inputs()), lock.required(),
                    lock.threshold(), keys, address, note));
            keysLeft -= keys.size();
        }
        return kept;
    }

    private static KeyReport cut(KeyReport key, TextRoom room) {
        return new KeyReport(key.key().slice(0, Math.min(KEY_BYTES, key.key().length())), key.scheme(), key.status(),
                room.take(key.address()));
    }

    /** Clips long texts, and leaves out those for which the report has no room left. */
    private static final class TextRoom {
        private int left = REPORT_CHARS;

        @Nullable
        String take(@Nullable String text) {
            String clipped = text == null ? null : clip(text, MESSAGE_CHARS);
            if (lengthOf(clipped) > left) {
                return null;
            }
            left -= lengthOf(clipped);
            return clipped;
        }
    }

    private static <T> List<T> first(int most, List<T> items) {
        return items.subList(0, Math.min(most, items.size()));
    }
}
