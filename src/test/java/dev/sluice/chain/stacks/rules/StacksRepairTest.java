package dev.sluice.chain.stacks.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.stacks.rules.SpendingCondition.Field;
import dev.sluice.chain.stacks.traffic.Account;
import dev.sluice.chain.stacks.traffic.Party;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.diagnosis.Repair;
import dev.sluice.spi.Cause;
import dev.sluice.testing.Advice;
import dev.sluice.testing.Validators;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bouncycastle.util.BigIntegers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StacksRepairTest {
    private static final BigInteger ORDER = new BigInteger(
            "fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);

    @ParameterizedTest
    @ValueSource(ints = {Account.P2SH_ORDER_INDEPENDENT, Account.P2WSH_ORDER_INDEPENDENT})
    void repairsAnOrderIndependentMultisigExactlyWhenEnoughKeysHaveSigned(int mode) {
        var random = new Random(16);
        int repaired = 0;
        for (int round = 0; round < 25; round++) {
            int keys = 2 + random.nextInt(3);
            int threshold = 1 + random.nextInt(keys);
            Integer[] signers = IntStream.range(0, keys).filter(_ -> random.nextInt(3) > 0).boxed()
                    .toArray(Integer[]::new);
            Bytes signed = Fixtures.transfer(Fixtures.party(mode, threshold, Fixtures.KEYS.subList(0, keys), signers),
                    random.nextBoolean() ? Fixtures.ALICE : null);

            Submission sent = withOrigin(signed, fields -> {
                fields.replaceAll(field -> field.isSignature() && random.nextBoolean() ? highS(field) : field);
                fields.add(fields.get(random.nextInt(keys)));
                fields.add(new Field(false, true, Fixtures.KEYS.get(random.nextInt(keys)).publicKey()));
                fields.add(Transaction.decode(Fixtures.transfer(Fixtures.ALICE)).origin().fields().getFirst());
                Collections.shuffle(fields, random);
            });

            if (signers.length < threshold) {
                assertThat(Advice.needs(sent)).singleElement().asString().contains(" needs ", "signature");
            } else {
                repaired++;
                Repair.Accepted repair = Advice.repaired(sent);
                assertThat(repair.submission().tx()).isEqualTo(signed);
                assertThat(repair.previousTxId()).isEqualTo(Validators.verdict(sent).txId());
            }
        }
        assertThat(repaired).isBetween(5, 22);
    }

    @Test
    void replacesTheLastSignatureOfASequentialMultisigByItsKey() {
        Bytes surplus = Fixtures.transfer(Fixtures.party(Account.P2SH, 2, Fixtures.KEYS.subList(0, 3), 0, 1, 2));

        assertThat(Advice.repaired(Submission.of("stacks", surplus, List.of())).submission().tx())
                .isEqualTo(Fixtures.transfer(Fixtures.party(Account.P2SH, 2, Fixtures.KEYS.subList(0, 3), 0, 1)));
    }

    @Test
    void lowersTheHighSOfASingleSigner() {
        Bytes signed = Fixtures.transfer(Fixtures.ALICE);
        Submission sent = withOrigin(signed, fields -> fields.replaceAll(StacksRepairTest::highS));

        assertThat(Advice.cause(sent)).isNull();
        assertThat(Advice.repaired(sent).submission().tx()).isEqualTo(signed);
    }

    @ParameterizedTest
    @ValueSource(ints = {Account.P2SH, Account.P2SH_ORDER_INDEPENDENT})
    void findsTheMistakeOfOneCosigner(int mode) {
        Submission sent = withOrigin(Fixtures.transfer(Fixtures.party(mode)), fields -> {
            byte[] body = fields.getFirst().body().toArray();
            body[0] ^= 1;
            fields.set(0, new Field(true, true, Bytes.wrap(body)));
        });

        assertThat(Advice.cause(sent)).isEqualTo("wrong-recovery-id");
    }

    @Test
    void findsTheMistakeOfASponsor() {
        Party sponsor = new Party(Fixtures.ALICE.account(), 41, 0, Set.of(0));
        Bytes sent = Fixtures.replace(Fixtures.transfer(Fixtures.party(Account.P2SH), sponsor),
                Fixtures.hex("0000000000000029 0000000000000000"), Fixtures.hex("0000000000000029 00000000000000c8"));

        Cause cause = Advice.explain(Submission.of("stacks", sent, List.of())).cause();

        assertThat(cause.name()).isEqualTo("fee-changed");
        assertThat(cause.message()).startsWith("The sponsor signed with a fee of 0, and the fee was set to 200");
    }

    private static Submission withOrigin(Bytes tx, Consumer<List<Field>> edit) {
        SpendingCondition origin = Transaction.decode(tx).origin();
        List<Field> fields = new ArrayList<>(origin.fields());
        edit.accept(fields);
        return Submission.of("stacks", Fixtures.replace(tx, origin.encode(), origin.withFields(fields).encode()),
                List.of());
    }

    private static Field highS(Field field) {
        byte[] body = field.body().toArray();
        body[0] ^= 1;
        BigIntegers.asUnsignedByteArray(ORDER.subtract(new BigInteger(1, body, 33, 32)), body, 33, 32);
        return new Field(true, field.compressed(), Bytes.wrap(body));
    }
}
