package dev.sluice.record.files;

import static dev.sluice.record.files.Reading.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.bitcoin.wire.WireWriter;
import dev.sluice.core.Bytes;
import dev.sluice.core.Submission;
import dev.sluice.testing.OtherJvm;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Blocks and mempool files, in binary and in JSON. */
class BlocksTest {
    private static final Bytes COINBASE = new Transaction(1,
            List.of(new Input(OutPoint.NULL, Bytes.fromHex("0101"), 0)),
            List.of(new Output(50, Bytes.EMPTY)), 0).encode();
    private static final Bytes PAYMENT = new Transaction(2,
            List.of(new Input(new OutPoint(Bytes.fromHex("11".repeat(32)), 0), Bytes.wrap(new byte[1000]), 0)),
            List.of(new Output(1, Bytes.fromHex("51"))), 0).encode();
    private static final Bytes TIME_AND_FEE = Bytes.wrap(new byte[16]);

    private static byte[] blockStart(long count) {
        return join(Bytes.fromHex("00000020" + "07".repeat(68) + "ffff7f20" + "07".repeat(4)),
                new WireWriter().compactSize(count).toBytes(),
                COINBASE);
    }

    @Test
    void aRawBlockIsReadInAnyWrapping() {
        byte[] block = join(blockStart(2), PAYMENT);
        String hex = HexFormat.of().formatHex(block);
        for (byte[] file : List.of(block, join(hex, "\n"), join(hex.replaceAll("(.{60})", "$1\n")),
                join("{\"result\":\"", hex, "\",\"error\":null}"),
                join(Bytes.fromHex("f9beb4d9"), new WireWriter().int32(block.length).toBytes(), block,
                        new byte[300]))) {
            assertThat(Reading.of(file, "bitcoin").contents()).containsExactly(COINBASE.toHex(), PAYMENT.toHex());
        }
        assertThat(Reading.of(join(block, block), "bsv").received()).hasSize(4)
                .allMatch(each -> "bsv".equals(each.labels().chain()));
    }

    @Test
    void damageIsNamedAfterWhatCameBefore() {
        assertThat(Reading.of(join(blockStart(3), PAYMENT, PAYMENT.slice(0, 70)), "bitcoin").contents()).hasSize(3)
                .last()
                .asString().contains("from transaction 3 of 3");
        assertThat(Reading.of(join(blockStart(1), PAYMENT), "bitcoin").contents()).hasSize(2).last().asString()
                .contains("bytes follow the block");
        assertThat(Reading.of("{\"tx\":[{\"hex\":\"" + PAYMENT + "\"},{\"hex\":\"02", "bitcoin").contents()).hasSize(2)
                .startsWith(PAYMENT.toHex()).last().asString().contains("cut short");
    }

    @Test
    void aListOfIdsIsRefusedOnce() {
        assertThat(Reading.of("{\"result\":{\"tx\":[\"%1$s\",\"%1$s\"]}}".formatted("ab".repeat(32)), "bitcoin")
                .contents())
                .singleElement().asString().contains("only the ids of 2", "verbosity 2");
    }

    @Test
    void aRequestMayHoldSeveral() {
        assertThat(Reading
                .of("{\"params\":[[\"%1$s\",\"%1$s\"]],\"method\":\"testmempoolaccept\"}".formatted(PAYMENT), null)
                .contents()).containsExactly(PAYMENT.toHex(), PAYMENT.toHex());
    }

    @Test
    void aBsvMempoolFileSaysWhatItLeavesOut() {
        byte[] file = join(new WireWriter().int64(2).bytes(Bytes.fromHex("08".repeat(16))).int64(2).toBytes(), "\1",
                PAYMENT,
                TIME_AND_FEE, "\0", new byte[32], TIME_AND_FEE, "\0");
        Reading reading = Reading.of(file, null);
        assertThat(reading.received().getFirst()).isEqualTo(Submission.of("bsv", PAYMENT, List.of()));
        assertThat(reading.contents()).hasSize(2).last().asString().contains("only the ids of 1 of its 2");
    }

    @Test
    void aStreamedListLeavesTheNextValueWhole() {
        String items = String.join(",", Collections.nCopies(1000, "{\"hex\":\"" + PAYMENT + "\"}"));
        String next = "\n{\"chain\":\"ckb\",\"tx\":\"00\"}";
        assertThat(Reading.of("{\"result\":{\"tx\":[" + items + "],\"n\":1}}" + next, "bitcoin").contents())
                .hasSize(1001).endsWith("00");
        assertThat(Reading.of("{\"tx\":[" + items + ",oops," + items + "]}" + next, "bitcoin").contents()).hasSize(1002)
                .endsWith("00");
    }

    @Test
    @Tag("slow")
    void filesLargerThanTheHeapAreStreamed(@TempDir Path folder) throws IOException, InterruptedException {
        assertThat(OtherJvm.run(folder, LargeFiles.class, "-Xmx96m", "-XX:+UseSerialGC").lines())
                .containsExactly("binary 100001", "hex 100001", "json 100001", "table 100001");
    }

    /** Prints how many submissions it reads from each of several generated files of 100 MB or more. */
    static final class LargeFiles {
        private static final int COUNT = 100_000;

        public static void main(String[] arguments) throws IOException {
            count("binary", blockStart(COUNT + 1), PAYMENT.toArray(), "");
            count("hex", join(HexFormat.of().formatHex(blockStart(COUNT + 1))), join(PAYMENT.toHex()), "\n");
            count("json", join("{\"tx\":[\"" + COINBASE + "\""), join(",{\"hex\":\"" + PAYMENT + "\"}"), "]}");
            count("table", join("n,hex\n0," + COINBASE + "\n"), join("1," + PAYMENT + "\n"), "");
        }

        private static void count(String name, byte[] head, byte[] item, String tail) throws IOException {
            List<InputStream> parts = new ArrayList<>(List.of(new ByteArrayInputStream(head)));
            IntStream.range(0, COUNT).forEach(_ -> parts.add(new ByteArrayInputStream(item)));
            parts.add(new ByteArrayInputStream(join(tail)));
            long[] read = {0};
            new SubmissionFiles(TransactionImporter.of("bitcoin", null), new Parents()).read(List.of("-"),
                    new SequenceInputStream(Collections.enumeration(parts)),
                    batch -> read[0] += batch.stream().filter(entry -> entry.read() instanceof Submission).count());
            System.out.println(name + " " + read[0]);
        }
    }
}
