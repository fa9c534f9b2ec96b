package dev.sluice.chain.common;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.core.Bytes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {
    /** The valid addresses of BIP 350, which repeats those of BIP 173 that still hold. */
    @ParameterizedTest
    @CsvSource({"bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4, 0, 751e76e8199196d454941c45d1b3a323f1433bd6",
            "tb1qrp33g0q5c5txsp9arysrx4k6zdkfs4nce4xj0gdcccefvpysxf3q0sl5k7, 0, "
                    + "1863143c14c5166804bd19203356da136c985678cd4d27a1b8c6329604903262",
            "bc1pw508d6qejxtdg4y5r3zarvary0c5xw7kw508d6qejxtdg4y5r3zarvary0c5xw7kt5nd6y, 1, "
                    + "751e76e8199196d454941c45d1b3a323f1433bd6751e76e8199196d454941c45d1b3a323f1433bd6",
            "bc1sw50qgdz25j, 16, 751e", "bc1zw508d6qejxtdg4y5r3zarvaryvaxxpcs, 2, 751e76e8199196d454941c45d1b3a323",
            "tb1qqqqqp399et2xygdj5xreqhjjvcmzhxw4aywxecjdzew6hylgvsesrxh6hy, 0, "
                    + "000000c4a5cad46221b2a187905e5266362b99d5e91c6ce24d165dab93e86433",
            "tb1pqqqqp399et2xygdj5xreqhjjvcmzhxw4aywxecjdzew6hylgvsesf3hn0c, 1, "
                    + "000000c4a5cad46221b2a187905e5266362b99d5e91c6ce24d165dab93e86433",
            "bc1p0xlxvlhemja6c4dqv22uapctqupfhlxm9h8z3k2e72q4k9hcz7vqzk5jj0, 1, "
                    + "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"})
    void writesThePublishedSegwitAddresses(String address, int version, String program) {
        assertThat(Bech32.segwit(address.substring(0, 2), version, Bytes.fromHex(program))).isEqualTo(address);
    }

    /** Valid strings of BIP 173. */
    @ParameterizedTest
    @CsvSource({"a12uel5l, ''", "?1ezyfcl, ''",
            "abcdef1qpzry9x8gf2tvdw0s3jn54khce6mua7lmqqqxw, 00443214c74254b635cf84653a56d7c675be77df",
            "split1checkupstagehandshakeupstreamerranterredcaperred2y9e3w, "
                    + "c5f38b70305f519bf66d85fb6cf03058f3dde463ecd7918f2dc743918f2d"})
    void writesThePublishedBech32Strings(String text, String data) {
        assertThat(Bech32.encode(text.substring(0, text.lastIndexOf('1')), Bytes.fromHex(data))).isEqualTo(text);
    }

    /** The genesis block's key, the hash of all zeros, and the example of BIP 49. */
    @ParameterizedTest
    @CsvSource({"1A1zP1eP5QGefi2DMPTfTL5SLmv7DivfNa, 0, 62e907b15cbf27d5425399ebf6f0fb50ebb88f18",
            "1111111111111111111114oLvT2, 0, 0000000000000000000000000000000000000000",
            "2Mww8dCYPUpKHofjgcXcBCEGmniw9CoaiD2, 196, 336caa13e08b96080a32b5d818d59b4ab3b36742"})
    void writesKnownBase58Addresses(String address, int version, String hash) {
        assertThat(Base58Check.encode(version, Bytes.fromHex(hash))).isEqualTo(address);
    }

    @Test
    void base58ReadsBackAsTheSameNumberWithItsLeadingZeros() {
        Random random = new Random(58);
        for (int round = 0; round < 2_000; round++) {
            byte[] payload = new byte[random.nextInt(40)];
            random.nextBytes(payload);
            int zeros = random.nextInt(payload.length + 1);
            Arrays.fill(payload, 0, zeros, (byte) 0);

            String text = Base58Check.encode(0, Bytes.wrap(payload));

            BigInteger number = BigInteger.ZERO;
            for (int i = 0; i < text.length(); i++) {
                number = number.multiply(BigInteger.valueOf(58)).add(BigInteger
                        .valueOf("123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz".indexOf(text.charAt(i))));
            }
            assertThat(number.shiftRight(32)).isEqualTo(new BigInteger(1, payload));
            assertThat(text).matches("1{" + (payload.length + 5 - Math.ceilDiv(number.bitLength(), 8)) + "}[^1].*");
        }
    }
}
