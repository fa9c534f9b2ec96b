package dev.sluice.chain.accumulate.rules;

import dev.sluice.chain.accumulate.Accumulate;
import dev.sluice.chain.accumulate.traffic.Draft;
import dev.sluice.chain.accumulate.traffic.Draft.Body;
import dev.sluice.chain.accumulate.traffic.Key;
import dev.sluice.chain.accumulate.traffic.Page;
import dev.sluice.chain.accumulate.traffic.Signing;
import dev.sluice.chain.accumulate.wire.Digests;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.testing.Validators;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

final class Fixtures {
    static final String TOKENS = "acc://a.acme/tokens";
    static final String PAGE_1 = "acc://a.acme/book/1";
    static final String PAGE_2 = "acc://a.acme/book/2";
    static final Key ANN = key(Key.Type.ED25519, 1);
    static final Key BEN = key(Key.Type.ED25519, 2);
    static final Key CAT = key(Key.Type.BTC, 3);
    static final Key STRANGER = key(Key.Type.ED25519, 4);
    static final Body PAYMENT = Body.sendTokens("acc://b.acme/tokens", 5);

    private Fixtures() {}

    static Key key(Key.Type type, int number) {
        return Key.of(type, Digests.sha256(Bytes.wrap(new byte[number])));
    }

    static Page twoOfThree(String url) {
        return new Page(url, 2, List.of(ANN, BEN, CAT));
    }

    /** Signed by all, and initiated by the first. */
    static Bytes envelope(String principal, Body body, Signing... signings) {
        return Draft.of(principal, signings[0], body).envelope(List.of(signings));
    }

    static Bytes payment(Signing... signings) {
        return envelope(TOKENS, PAYMENT, signings);
    }

    static Bytes litePayment(Key key) {
        return envelope(key.liteIdentity() + "/ACME", PAYMENT, Signing.lite(key));
    }

    static Submission submission(Bytes envelope, Page... pages) {
        return Submission.of(Accumulate.NAME, envelope, Stream.of(pages).map(Page::toSpent).toList());
    }

    static Reason reason(Bytes envelope, Page... pages) {
        return Validators.reason(Validators.verdict(submission(envelope, pages)));
    }

    static Bytes zeros(int count) {
        return Bytes.wrap(new byte[count]);
    }

    static Bytes utf8(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }
}
