package dev.sluice.crypto.ed25519;

import static dev.sluice.crypto.ed25519.Ed25519Rules.COFACTORED;
import static dev.sluice.crypto.lanes.FieldLanes.LANES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.crypto.ed25519.Ed25519Rules.Flaw;
import dev.sluice.crypto.ed25519.Forge.Case;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every verifier, in a batch and singly, against results that are known from how each signature was made. */
class VerifiersTest {
    private static final Ed25519Verifier VECTORS = Ed25519Verifier.vectors();
    private static final int COMBINED = 5 * LANES + 3;
    /** RFC 8032, section 7.1, tests 1 to 3: key, message, R and S. */
    private static final String[][] RFC_8032 = {
            {"d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a", "",
                    "e5564300c360ac729086e2cc806e828a84877f1eb8e5d974d873e06522490155",
                    "5fb8821590a33bacc61e39701cf9b46bd25bf5f0595bbe24655141438e7a100b"},
            {"3d4017c3e843895a92b70aa74d1b7ebc9c982ccf2ec4968cc0cd55f12af4660c", "72",
                    "92a009a9f0d4cab8720e820b5f642540a2b27b5416503f8fb3762223ebdb69da",
                    "085ac1e43e15996e458f3613d0f11d8c387b2eaeb4302aeeb00d291612bb0c00"},
            {"fc51cd8e6218a1a38da47ed00230f0580816ed13ba3303ac5deb911548908025", "af82",
                    "6291d657deec24024827e69c3abe01a30ce548a284743a445e3680d7db5ac3ac",
                    "18ff9b538d16f290ae67f760984dc6594a7c15e9716ed28dc027beceea1ec40a"}};

    private final Random random = new Random(25519);
    private final Forge forge = new Forge(random);

    @ParameterizedTest
    @EnumSource
    void theVectorsOfRfc8032(Ed25519Rules rules) {
        HexFormat hex = HexFormat.of();
        List<Case> cases = new ArrayList<>();
        for (String[] vector : RFC_8032) {
            byte[] key = hex.parseHex(vector[0]);
            byte[] signature = hex.parseHex(vector[2] + vector[3]);
            cases.add(new Case(new Ed25519Message(rules, key, hex.parseHex(vector[1]), signature), true));
            cases.add(new Case(new Ed25519Message(rules, key, hex.parseHex(vector[1] + "00"), signature), false));
        }
        assertAllAgree(cases);
    }

    @Test
    void mixedRulesAndEveryKindOfFault() {
        assertAllAgree(many(250, forge::any));
    }

    /** Honest signatures at the end pass the sample, so that the others meet the batch equation. */
    @Test
    void anyCompanyGivesTheSameResult() {
        List<Case> cases = many(150, forge::any);
        List<Case> honest = many(COMBINED, () -> forge.honest(COFACTORED));
        for (int size = 0; size <= cases.size(); size += 1 + size / 3) {
            Collections.shuffle(cases, random);
            assertRight(VECTORS, cases.subList(0, size));
            assertRight(VECTORS, Stream.concat(cases.stream().limit(size), honest.stream()).toList());
        }
    }

    @Test
    void oneBadSignatureAnywhere() {
        List<Case> honest = many(COMBINED, () -> forge.honest(COFACTORED));
        for (int place = 0; place < COMBINED; place++) {
            List<Case> cases = new ArrayList<>(honest);
            cases.set(place, forge.withError(COFACTORED, BigInteger.ONE));
            assertRight(VECTORS, cases);
        }
    }

    @Test
    void aBatchTooLargeForOneEquation() {
        int inOneEquation = VectorVerifier.LARGEST_SHARE * LANES;
        List<Case> cases = new ArrayList<>(Collections.nCopies(inOneEquation + COMBINED, forge.honest(COFACTORED)));
        cases.set(inOneEquation - 1, forge.withError(COFACTORED, BigInteger.ONE));
        cases.set(inOneEquation, forge.withError(COFACTORED, BigInteger.ONE));
        assertRight(VECTORS, cases);
    }

    @Test
    void twoErrorsThatCancelInAPlainSum() {
        List<Case> honest = many(COMBINED, () -> forge.honest(COFACTORED));
        for (int second = 1; second < COMBINED; second++) {
            List<Case> cases = new ArrayList<>(honest);
            BigInteger error = forge.scalar();
            cases.set(0, forge.withError(COFACTORED, error));
            cases.set(second, forge.withError(COFACTORED, error.negate()));
            assertRight(VECTORS, cases);
        }
    }

    /** A batch equation that always failed would give right results too, but slowly. */
    @Test
    void theBatchEquationClearsAllButTheShareOfABadSignature() {
        List<Case> cases = many(COMBINED, () -> forge.withTorsion(COFACTORED, random.nextInt(8), random.nextInt(8)));
        assertThat(suspects(cases)).isEmpty();
        cases.set(1, forge.withError(COFACTORED, BigInteger.ONE));
        assertThat(suspects(cases)).contains(1).allMatch(index -> index % LANES == 1);
    }

    @ParameterizedTest
    @EnumSource
    void everyPairOfTorsionParts(Ed25519Rules rules) {
        List<Case> cases = new ArrayList<>();
        for (int pair = 0; pair < 64; pair++) {
            cases.add(forge.withTorsion(rules, pair / 8, pair % 8));
        }
        assertAllAgree(cases);
    }

    @ParameterizedTest
    @EnumSource
    void everyEncodingOfSmallOrder(Ed25519Rules rules) {
        List<Case> cases = new ArrayList<>();
        for (byte[] small : Forge.smallOrderEncodings()) {
            cases.addAll(many(8, () -> forge.withSmallKey(rules, small)));
            cases.add(forge.withSmallR(rules, small));
        }
        assertThat(cases.stream().anyMatch(made -> made.valid() && !Encodings.isCanonical(made.signed().publicKey())))
                .isEqualTo(rules != COFACTORED);
        assertAllAgree(cases);
    }

    @ParameterizedTest
    @EnumSource
    void wrongLengthsAreFalse(Ed25519Rules rules) {
        Ed25519Message good = forge.honest(rules).signed();
        List<Case> cases = new ArrayList<>(List.of(new Case(good, true)));
        for (int length : new int[]{0, 31, 33, 63, 65}) {
            byte[] key = Arrays.copyOf(good.publicKey(), length);
            byte[] signature = Arrays.copyOf(good.signature(), length);
            cases.add(new Case(new Ed25519Message(rules, key, good.message(), good.signature()), false));
            cases.add(new Case(new Ed25519Message(rules, good.publicKey(), good.message(), signature), false));
            assertThat(rules.flawOf(key, signature)).isEqualTo(Flaw.KEY);
            assertThat(rules.flawOf(good.publicKey(), signature)).isEqualTo(Flaw.SIGNATURE);
        }
        assertAllAgree(cases);
    }

    @ParameterizedTest
    @EnumSource
    void flawsAreNamed(Ed25519Rules rules) {
        Ed25519Message wrong = forge.withError(rules, BigInteger.ONE).signed();
        byte[] key = wrong.publicKey();
        byte[] noPoint = Encodings.bytes(BigInteger.TWO);
        byte[] small = Forge.ORDER_8.encode();
        byte[] laxIdentity = Encodings.bytes(Encodings.P.add(BigInteger.ONE));
        assertThat(rules.flawOf(key, wrong.signature())).isEqualTo(Flaw.NONE);
        assertThat(rules.flawOf(noPoint, wrong.signature())).isEqualTo(Flaw.KEY);
        assertThat(rules.flawOf(key, Arrays.copyOf(noPoint, 64))).isEqualTo(Flaw.SIGNATURE);
        assertThat(rules.flawOf(key, Arrays.copyOf(laxIdentity, 64))).isEqualTo(Flaw.SIGNATURE);
        assertThat(rules.flawOf(key, forge.withLargeS(rules).signed().signature())).isEqualTo(Flaw.SIGNATURE);
        assertThat(rules.flawOf(small, wrong.signature())).isEqualTo(rules == COFACTORED ? Flaw.KEY : Flaw.NONE);
        assertThat(rules.flawOf(key, Arrays.copyOf(small, 64)))
                .isEqualTo(rules == COFACTORED ? Flaw.SIGNATURE : Flaw.NONE);
    }

    private static List<Integer> suspects(List<Case> cases) {
        return BatchEquation.acceptValidShares(Equation.of(Forge.messages(cases)), new boolean[cases.size()]).stream()
                .map(Equation::index).toList();
    }

    private static List<Case> many(int count, Supplier<Case> maker) {
        return Stream.generate(maker).limit(count).collect(Collectors.toCollection(ArrayList::new));
    }

    private static void assertAllAgree(List<Case> cases) {
        List.of(Ed25519Verifier.reference(), SerialVerifier.QUICK, VECTORS)
                .forEach(verifier -> assertRight(verifier, cases));
        cases.forEach(single -> assertRight(VECTORS, List.of(single)));
    }

    private static void assertRight(Ed25519Verifier verifier, List<Case> cases) {
        assertThat(verifier.verify(Forge.messages(cases))).as(verifier.description()).isEqualTo(Forge.results(cases));
    }
}
