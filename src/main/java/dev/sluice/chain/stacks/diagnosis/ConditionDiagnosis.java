package dev.sluice.chain.stacks.diagnosis;

import dev.sluice.chain.stacks.diagnosis.KeyRecovery.Signing;
import dev.sluice.chain.stacks.rules.Role;
import dev.sluice.chain.stacks.rules.SpendingCondition;
import dev.sluice.chain.stacks.rules.SpendingCondition.Field;
import dev.sluice.core.Bytes;
import dev.sluice.spi.Cause;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Repeats the usual mistakes on one spending condition, until the recovered keys hash to its account. */
final class ConditionDiagnosis {
    /** Up to this many signers, any subset of them may have made a mistake. */
    private static final int MAX_SUBSET_SIGNERS = 4;
    /** Up to this many, one alone may have. Beyond, only all of them together are tried. */
    private static final int MAX_SINGLE_SIGNERS = 16;
    private static final int MAX_ORDERED_SIGNERS = 4;
    private static final int MAX_ORDERED_KEYS = 6;

    private final KeyRecovery recovery;
    private final SpendingCondition condition;
    private final List<Integer> signatures;
    private final byte[] initialSighash;

    ConditionDiagnosis(KeyRecovery recovery, byte[] initialSighash) {
        this.recovery = recovery;
        this.condition = recovery.condition();
        this.signatures = recovery.signatures();
        this.initialSighash = initialSighash;
    }

    Optional<Cause> diagnose() {
        if (signatures.isEmpty()) {
            return Optional.empty();
        }
        Role role = recovery.role();
        long fee = condition.fee();
        long nonce = condition.nonce();
        if (signed(recovery.presign(role, 0, nonce))) {
            return cause("fee-changed", "signed with a fee of 0, and the fee was set to " + Long.toUnsignedString(fee)
                    + " afterwards. Set the fee first, and then sign.");
        }
        for (long other : new long[]{0, nonce - 1, nonce + 1}) {
            if (signed(recovery.presign(role, fee, other))) {
                return cause("nonce-changed",
                        "signed with the nonce " + Long.toUnsignedString(other) + ", which was changed"
                                + " to " + Long.toUnsignedString(nonce)
                                + " afterwards. Set the nonce first, and then sign.");
            }
        }
        return encoding().or(this::digest).or(this::order);
    }

    private Optional<Cause> encoding() {
        if (meant(signatures, field -> withBody(field, body -> {
            byte last = body[body.length - 1];
            System.arraycopy(body, 0, body, 1, body.length - 1);
            body[0] = last;
        }))) {
            return cause("rsv-order", "wrote a good signature as r, s and the recovery id. Put the recovery id first.");
        }
        if (meant(signatures, field -> withBody(field, body -> body[0] ^= 1))) {
            return cause("wrong-recovery-id", "gave a good signature the wrong recovery id. Use the other of 0 and 1;"
                    + " lowering S flips it.");
        }
        return meant(IntStream.range(0, condition.fields().size()).boxed().toList(),
                field -> new Field(field.isSignature(), !field.compressed(), field.body()))
                        ? cause("other-key-encoding", "flagged a key with the wrong encoding. Flag it as compressed or"
                                + " uncompressed as the address was made, and sign again.")
                        : Optional.empty();
    }

    private Optional<Cause> digest() {
        if (signed(_ -> initialSighash)) {
            return cause("initial-sighash",
                    "signed the initial sighash itself. Hash it with the authorization flag, the"
                            + " fee and the nonce first (SIP-005).");
        }
        return recovery.role() == Role.ORIGIN
                && signed(recovery.presign(Role.SPONSOR, condition.fee(), condition.nonce()))
                        ? cause("wrong-auth-flag",
                                "signed under the flag 0x05. An origin signs under 0x04, even with a sponsor.")
                        : Optional.empty();
    }

    private Optional<Cause> order() {
        boolean sequential = !condition.mode().isOrderIndependent();
        List<List<Bytes>> keysBySigningOrder = Orders.permutations(signatures, sequential ? MAX_ORDERED_SIGNERS : 0)
                .map(order -> recovery.keys(order, recovery::right, true)).toList();
        if (keysBySigningOrder.stream().anyMatch(recovery::isAccount)) {
            return cause("signing-order", "has signers who signed in another order than that of their keys. Each"
                    + " signature covers the one before, so sign again, first key first.");
        }
        if (keysBySigningOrder.stream().anyMatch(keys -> recovery.isAccount(keys.stream().sorted().toList())
                || Orders.permutations(keys, MAX_ORDERED_KEYS).anyMatch(recovery::isAccount))) {
            return cause("key-order", "lists its keys and signatures in another order than the address was made from."
                    + (sequential ? " Put them in that order, and sign again." : " Put them in that order."));
        }
        return recovery.isAccount(recovery.keys(signatures, recovery::asFirst, true))
                ? cause("signed-apart",
                        "has signers who each signed as the first. In this hash mode each signature covers"
                                + " the one before: sign in turn, or use an order-independent mode (SIP-027).")
                : Optional.empty();
    }

    private boolean signed(UnaryOperator<byte[]> digest) {
        return holds(signatures, right -> new Signing(digest, right.field()));
    }

    private boolean meant(List<Integer> suspects, UnaryOperator<Field> correction) {
        return holds(suspects, right -> new Signing(right.digest(), correction.apply(right.field())));
    }

    /** Whether the keys are the account's once some of the suspects are taken to have made the mistake. */
    private boolean holds(List<Integer> suspects, UnaryOperator<Signing> mistake) {
        Stream<List<Integer>> singles = suspects.size() > MAX_SINGLE_SIGNERS
                ? Stream.of()
                : suspects.stream().map(List::of);
        return Stream.concat(Orders.subsets(suspects, MAX_SUBSET_SIGNERS), singles).distinct().map(Set::copyOf)
                .anyMatch(mistaken -> Stream.of(true, false)
                        .anyMatch(rollAsSent -> recovery.isAccount(recovery.keys(signatures,
                                i -> mistaken.contains(i) ? mistake.apply(recovery.right(i)) : recovery.right(i),
                                rollAsSent))));
    }

    private static Field withBody(Field field, Consumer<byte[]> change) {
        byte[] body = field.body().toArray();
        change.accept(body);
        return new Field(field.isSignature(), field.compressed(), Bytes.wrap(body));
    }

    private Optional<Cause> cause(String name, String mistake) {
        return Optional.of(new Cause(name, "The " + recovery.role().label() + " " + mistake));
    }
}
