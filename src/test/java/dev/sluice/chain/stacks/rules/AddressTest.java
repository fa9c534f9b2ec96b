package dev.sluice.chain.stacks.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.stacks.traffic.Encoding;
import dev.sluice.core.Bytes;
import dev.sluice.crypto.hashes.Hashes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
    @ParameterizedTest
    @CsvSource({"22, 0000000000000000000000000000000000000000, SP000000000000000000002Q6VF78",
            "26, 0000000000000000000000000000000000000000, ST000000000000000000002AMW42H",
            "20, 41492f33966afb1f52bb1e5e485f302ecccf5fcc, SM10MJBSKJSNFP7TJQCF5WJ2Z60QCSKTZSJA0CC6S",
            "22, 9eb8676f178bec9b1ec4e494c1426afed4fe3dea, SP2FBGSVF2Y5YS6RYRKJ99GA2DBZD9ZHXX8X53H48"})
    void knownAddressesHaveTheirText(int version, String hash, String text) {
        assertThat(new Address(version, Bytes.fromHex(hash))).hasToString(text);
    }

    @Test
    void eachLeadingZeroByteIsOneDigitBeforeTheNumber() {
        Random random = new Random(32);
        for (int round = 0; round < 2_000; round++) {
            byte[] hash = new byte[20];
            random.nextBytes(hash);
            int zeros = round % 20;
            Arrays.fill(hash, 0, zeros, (byte) 0);
            hash[zeros] |= 1;
            Bytes checksum = Bytes.wrap(Encoding.address(21, Bytes.wrap(hash)).read(Hashes::doubleSha256)).slice(0, 4);
            String number = new BigInteger(1, Encoding.join(Bytes.wrap(hash), checksum).toArray()).toString(32).chars()
                    .mapToObj(c -> "" + "0123456789ABCDEFGHJKMNPQRSTVWXYZ".charAt(Character.digit(c, 32)))
                    .collect(Collectors.joining());
            assertThat(new Address(21, Bytes.wrap(hash))).hasToString("SN" + "0".repeat(zeros) + number);
        }
    }
}
