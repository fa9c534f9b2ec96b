package dev.sluice.history;

import dev.sluice.core.Bytes;
import dev.sluice.core.KeyReport;
import dev.sluice.core.KeyStatus;
import dev.sluice.core.Labels;
import dev.sluice.core.LockReport;
import dev.sluice.core.Reason;
import dev.sluice.core.Rejection;
import dev.sluice.core.Verdict;
import dev.sluice.record.PublishedVerdict;
import dev.sluice.record.Source;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Made-up entries. */
final class Entries {
    private Entries() {}

    static String txId(long number) {
        var random = new SplittableRandom(number);
        return Stream.generate(() -> HexFormat.of().toHexDigits(random.nextLong())).limit(4)
                .collect(Collectors.joining());
    }

    static String key(long number) {
        return "02" + txId(~number);
    }

    static String address(long number) {
        return "bc1q" + txId(~number).substring(0, 38);
    }

    /** Of one input, whose key and address are those of {@code wallet}. A null reason stands for acceptance. */
    static Entry verdict(long tx, long wallet, String chain, String relay, Reason reason, Instant time) {
        var key = new KeyReport(Bytes.fromHex(key(wallet)), "ECDSA-secp256k1",
                reason == Reason.INVALID_SIGNATURE ? KeyStatus.INVALID : KeyStatus.VALID);
        var verdict = new Verdict(new Labels("id-" + tx, chain, "mainnet", relay), txId(tx),
                reason == null ? null : Rejection.of(reason, "the signature does not verify").atInput(0),
                List.of(new LockReport("p2wpkh", List.of(0), 0, 1, List.of(key), address(wallet), null)), false,
                "e9548e7aff8c91fe");
        Instant millis = time.truncatedTo(ChronoUnit.MILLIS);
        return new Entry.OfVerdict(new PublishedVerdict(verdict, new Source("sluice.raw", 0, tx),
                millis.minusMillis(1L << Math.floorMod(tx, 7)), millis, null));
    }
}
