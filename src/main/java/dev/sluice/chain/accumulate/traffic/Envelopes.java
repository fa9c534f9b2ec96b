package dev.sluice.chain.accumulate.traffic;

import dev.sluice.chain.accumulate.Accumulate;
import dev.sluice.chain.accumulate.traffic.Draft.Body;
import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.core.Submission;
import dev.sluice.spi.SeededRandom;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The envelopes of one sample: a good one, and one for each fault. */
final class Envelopes {
    private static final int IDENTITIES = 40;
    private static final int PAGE_KEYS = 3;
    private static final int THRESHOLD = 2;
    private static final int TOO_MANY_DELEGATIONS = 21;
    // Most of the chain's keys are plain Ed25519.
    private static final List<Key.Type> TYPES = Stream
            .concat(Collections.nCopies(10, Key.Type.ED25519).stream(), Stream.of(Key.Type.values()))
            .toList();

    private final SeededRandom random;
    private final int number;
    private final String identity;
    private final List<Key> keys;
    private final Page page;

    Envelopes(SeededRandom random) {
        this.random = random;
        this.number = random.below(IDENTITIES);
        this.identity = identity(number);
        this.keys = IntStream.range(0, PAGE_KEYS).mapToObj(this::key).toList();
        this.page = new Page(identity + "/book/1", THRESHOLD, keys);
    }

    Submission good() {
        return switch (random.below(10)) {
            case 0, 1, 2, 3 -> litePayment(keys.getFirst());
            case 4 -> payment(page, signings(1));
            case 5 -> delegated(1 + random.below(2));
            case 6 ->
                submit(identity + "/log", Body.writeData(random.unique(1 + random.below(400))), signings(THRESHOLD),
                        page);
            case 7 -> keyChange(page, 2);
            default -> payment(page, signings(THRESHOLD + random.below(2)));
        };
    }

    Submission forged() {
        Key victim = keys.getFirst();
        Key forged = new Key(victim.type(), victim.publicKey(), victim.hash(),
                digest -> victim.signer().apply(Digests.sha256(digest)));
        return payment(page, List.of(page.signedBy(keys.getLast()), page.signedBy(forged)));
    }

    Submission unlistedKeySigns() {
        return payment(page, List.of(page.signedBy(keys.getFirst()), page.signedBy(key(PAGE_KEYS))));
    }

    Submission unsigned() {
        Draft draft = Draft.of(identity + "/tokens", page.signedBy(keys.getFirst()), transfer());
        return Submission.of(Accumulate.NAME, draft.envelope(List.of()), List.of(page.toSpent()));
    }

    Submission pageLeftOut() {
        return submit(identity + "/tokens", transfer(), signings(THRESHOLD));
    }

    Submission thresholdAboveKeys() {
        return payment(new Page(identity + "/book/1", PAGE_KEYS + 1, keys), signings(THRESHOLD));
    }

    Submission lowerPageChangesHigher() {
        return keyChange(new Page(identity + "/book/2", THRESHOLD, keys), 1);
    }

    Submission barredPageChangesKeys() {
        return keyChange(page.withBlacklist(2), 1);
    }

    Submission staleTimestamp() {
        return payment(page, List.of(page.signedBy(keys.getFirst()).at(Page.LAST_USED_ON)));
    }

    Submission initiatorRejects() {
        return payment(page, List.of(page.signedBy(keys.getFirst()).voting(1)));
    }

    Submission noSigner() {
        return payment(page, List.of(new Signing(keys.getFirst(), "", Page.VERSION)));
    }

    Submission shortSignature() {
        return litePayment(keys.getFirst().damaging(signature -> signature.slice(0, 63)));
    }

    Submission shortKey() {
        return litePayment(keys.getFirst().showing(keys.getFirst().publicKey().slice(1)));
    }

    Submission delegatedTooDeeply() {
        return delegated(TOO_MANY_DELEGATIONS);
    }

    Submission unknownBody() {
        return submit(identity, Body.of(Wire.ofType(40).bytes(2, random.unique(8))), signings(THRESHOLD), page);
    }

    Submission cutShort() {
        Submission whole = litePayment(keys.getFirst());
        return Submission.of(Accumulate.NAME, whole.tx().slice(0, whole.tx().length() - 1), List.of());
    }

    private Submission litePayment(Key key) {
        return submit(key.liteIdentity() + "/ACME", transfer(), List.of(Signing.lite(key)));
    }

    private Submission payment(Page supplied, List<Signing> signings) {
        return submit(identity + "/tokens", transfer(), signings, supplied);
    }

    private Submission delegated(int layers) {
        List<Signing> signings = signings(THRESHOLD);
        for (int layer = 1; layer <= layers; layer++) {
            String delegator = identity(number + layer) + "/book/1";
            signings.forEach(signing -> signing.onBehalfOf(delegator));
        }
        return submit(identity(number + layers) + "/tokens", transfer(), signings, page);
    }

    private Submission keyChange(Page signer, int changedPage) {
        return submit(identity + "/book/" + changedPage, Body.addKey(random.unique(32)),
                keys.stream().limit(THRESHOLD).map(signer::signedBy).toList(), signer);
    }

    private Submission submit(String principal, Body body, List<Signing> signings, Page... pages) {
        Draft draft = Draft.of(principal, signings.getFirst(), body);
        return Submission.of(Accumulate.NAME,
                random.below(2) == 0 ? draft.envelope(signings) : draft.messages(signings),
                Stream.of(pages).map(Page::toSpent).toList());
    }

    private List<Signing> signings(int count) {
        int first = random.below(PAGE_KEYS);
        return IntStream.range(first, first + count).mapToObj(i -> page.signedBy(keys.get(i % PAGE_KEYS))).toList();
    }

    private Body transfer() {
        // The recipient's URL alone is too long for the body to have the forbidden length of 64 bytes.
        return Body.sendTokens("acc://" + random.unique(30) + ".acme/tokens", 1 + random.below(1_000_000_000));
    }

    private Key key(int index) {
        int keyNumber = number * (PAGE_KEYS + 1) + index;
        return Key.of(TYPES.get((number + 5 * index) % TYPES.size()), random.secret(keyNumber, Key.SECRET_BYTES));
    }

    private static String identity(int number) {
        return "acc://org-" + number + ".acme";
    }
}
