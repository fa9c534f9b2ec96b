package dev.sluice.crypto.slhdsa;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
/** Answers by a rule, and remembers what it was asked. */
final class FakeVerifier implements SlhDsaVerifier {
    final List<SignedMessage> seen = new ArrayList<>();
    private final String description;
    private final Predicate<SignedMessage> rule;

    FakeVerifier(String description, Predicate<SignedMessage> rule) {
        this.description = description;
        this.rule = rule;
    }

    @Override
    public boolean[] verify(List<SignedMessage> batch) {
        seen.addAll(batch);
        boolean[] valid = new boolean[batch.size()];
        for (int i = 0; i < valid.length; i++) {
            valid[i] = rule.test(batch.get(i));
        }
        return valid;
    }

    @Override
    public String description() {
        return description;
    }
}
