package dev.sluice.chain.generic.rules;

import static dev.sluice.chain.generic.rules.Fixtures.ANN;
import static dev.sluice.chain.generic.rules.Fixtures.BOB;
import static dev.sluice.chain.generic.rules.Fixtures.coin;
import static dev.sluice.chain.generic.rules.Fixtures.json;
import static dev.sluice.chain.generic.rules.Fixtures.to;
import static dev.sluice.chain.generic.rules.Fixtures.tx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.chain.generic.Generic;
import dev.sluice.chain.generic.wire.Decoder;
import dev.sluice.chain.generic.wire.Encoder;
import dev.sluice.chain.generic.wire.LockTerms;
import dev.sluice.chain.generic.wire.Output;
import dev.sluice.chain.generic.wire.PublicKey;
import dev.sluice.chain.generic.wire.ToJson;
import dev.sluice.core.Bytes;
import dev.sluice.core.Reason;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.crypto.Scheme;
import dev.sluice.spi.RejectedException;
import dev.sluice.testing.Samples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
    private final List<Submission> samples = Stream
            .concat(Samples.good(Generic.NAME).stream(),
                    Fixtures.examples().stream())
            .toList();

    @Test
    void avroReadsAndWritesTheSameBytesUnderTheSchema() throws IOException {
        Schema schema = new Schema.Parser().parse(Path.of("schemas", "generic.avsc").toFile());
        for (Submission sample : samples) {
            var out = new ByteArrayOutputStream();
            new GenericDatumWriter<>(schema).write(read(schema, sample.tx()),
                    EncoderFactory.get().directBinaryEncoder(out, null));
            assertThat(Bytes.wrap(out.toByteArray())).isEqualTo(sample.tx());
        }
        Schema output = schema.getField("outputs").schema().getElementType();
        for (Scheme scheme : EnumSet.complementOf(EnumSet.of(Scheme.ECVRF, Scheme.P256_ECDSA))) {
            Bytes bytes = Encoder.encode(new Output(1, new LockTerms.CheckSig(new PublicKey(scheme, Bytes.EMPTY), 0)));
            var key = (GenericRecord) ((GenericRecord) read(output, bytes).get("lock")).get("key");
            assertThat(key.get("scheme")).hasToString(scheme.name());
        }
    }

    @Test
    void whateverDecodesEncodesToTheSameBytes() {
        Random random = new Random(4);
        int decoded = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = samples.get(i % samples.size()).tx().toArray();
            bytes[random.nextInt(bytes.length)] = (byte) (random.nextInt(8) | random.nextInt(2) << 7);
            try {
                assertThat(Encoder.encode(Decoder.transaction(Bytes.wrap(bytes))).toArray()).isEqualTo(bytes);
                decoded++;
            } catch (RejectedException e) {
                assertThat(e.rejection().reason()).isIn(Reason.MALFORMED_TRANSACTION, Reason.LIMIT_EXCEEDED);
            }
        }
        assertThat(decoded).isBetween(1_000, 19_900);
    }

    @ParameterizedTest
    @CsvSource({"8200 0261 00 00, shortest form", "04 0261 00 00, the version is 2", "02 0241 00 00, a name must be",
            "02 0261 00 00 00, ends at byte 5 of 6", "02 0261 00, cut short", "02 0261 feffffff0f, too short for",
            "02 0261 00 01 0a 0004000200 01 00, negative", "02 0261 00 02 000400020001 02 000400020001 00, one block",
            "02 0261 00 02 000400020002 00, a boolean is 2", "02 0261 00 02 0008, kind of lock is 4",
            "02 0261 00 02 0000 00 00 00 00, the scheme is 0", "02 0261 00 02 0000 20 00 00 00, the scheme is 16",
            "02 0261 00 02 ffffffffffffffffff02, more than 64 bits", "8080808010, the number is 2147483648"})
    void everyOtherEncodingIsRefused(String hex, String cause) {
        assertThatThrownBy(() -> Decoder.transaction(Bytes.fromHex(hex.replace(" ", "")))).hasMessageContaining(cause);
    }

    @Test
    void theReadableFormGivesTheSameBytes() {
        Submission rich = tx().spend(coin(0, to(ANN)), ANN).pay(Long.MAX_VALUE, to(BOB)).sign();
        for (Submission sample : Stream.concat(samples.stream(), Stream.of(rich)).toList()) {
            String spent = sample.spent().stream()
                    .map(each -> "{\"output\":" + ToJson.of(Decoder.spentOutput(each.output())) + "}")
                    .collect(Collectors.joining(","));
            var read = (Submission) json("{\"tx\":" + ToJson.of(Decoder.transaction(sample.tx())) + ",\"spent\":["
                    + spent + "],\"chain\":\"generic\"}");
            assertThat(read.tx()).isEqualTo(sample.tx());
            assertThat(read.spent()).isEqualTo(sample.spent());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            generic | {"input":[]}                             | 'tx' must be an object with no other fields than
            generic | {"version":2}                            | 'tx.version' must be 1
            generic | {"version":1,"version":1}                | duplicate field
            generic | {"inputs":[{"txId":"00"}]}               | 'tx.inputs[0].txId' must be 32 bytes, not 1
            generic | {"outputs":[{"value":1.5}]}              | 'tx.outputs[0].value' must be a whole number
            generic | {"outputs":[{"value":1,"lock":{"a":1}}]} | 'tx.outputs[0].lock' must be an object with one field
            ckb     | {}                                       | 'tx' must be a string of hex
            """)
    void aFaultInTheReadableFormIsNamed(String chain, String tx, String cause) {
        var read = (Unreadable) json("{\"tx\":" + tx + ",\"chain\":\"" + chain + "\"}");
        assertThat(read.rejection().reason()).isEqualTo(Reason.MALFORMED_RECORD);
        assertThat(read.rejection().message()).contains(cause);
    }

    @Test
    void aHugeReadableFormIsRefusedBeforeItIsHeld() {
        var read = (Unreadable) json("{\"chain\":\"generic\",\"tx\":{\"inputs\":[" + "{},".repeat(300_000) + "{}]}}");
        assertThat(read.rejection().reason()).isEqualTo(Reason.LIMIT_EXCEEDED);
    }

    private static GenericRecord read(Schema schema, Bytes bytes) throws IOException {
        return new GenericDatumReader<GenericRecord>(schema).read(null,
                DecoderFactory.get().binaryDecoder(bytes.toArray(), null));
    }
}
