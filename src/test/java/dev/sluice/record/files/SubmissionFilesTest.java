package dev.sluice.record.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Sluice;
import dev.sluice.chain.bitcoin.wire.Input;
import dev.sluice.chain.bitcoin.wire.OutPoint;
import dev.sluice.chain.bitcoin.wire.Output;
import dev.sluice.chain.bitcoin.wire.Transaction;
import dev.sluice.chain.ckb.wire.CkbOutpoints;
import dev.sluice.core.Bytes;
import dev.sluice.core.Received;
import dev.sluice.core.SpentOutput;
import dev.sluice.core.Submission;
import dev.sluice.core.Unreadable;
import dev.sluice.core.Validator;
import dev.sluice.core.Verdict;
import dev.sluice.spi.ImportedTransaction;
import dev.sluice.testing.FormSamples;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubmissionFilesTest {
    private static final Validator VALIDATOR = Sluice.validator(Map.of("crypto", "reference", "threads", "1"));
    private static final String LINE = "{\"chain\":\"ckb\",\"tx\":\"00\",\"spent\":[{\"output\":\"01\"}]}";
    private static final String ESPLORA = FormSamples.text("bitcoin-esplora.json");
    private static final Map<String, String> IDS = Map.of(
            "bitcoin", "bc1db6deecc7da758158ba20fcd492e637c010b534371daa34712418cab2258b",
            "bsv", "122349ed974ff299a3df8d021b915cc445795a4febf6287fefc9c0bb7f5647e3",
            "ckb", "458a5cbca58101d4fdee01b5e42fc066c2bf00defbd6f4cd1c68f3e2d4b421c2",
            "oasis", "f15edfdabae698a9728d1a740af685105e3c5011afa53dbb5256a04a735c333d");

    static List<String> samples() {
        return FormSamples.NAMES;
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aSampleGetsItsIdAndVerdict(String name) throws IOException {
        FileEntry entry = entries(FormSamples.text(name).getBytes(UTF_8), null).getFirst();
        Verdict verdict = entry.withAdvice(VALIDATOR.validate(List.of(entry.read())).getFirst());
        assertThat(verdict.txId()).isEqualTo(IDS.get(name.substring(0, name.indexOf('-'))));
        if (name.contains("get_transaction")) {
            assertThat(String.valueOf(verdict.rejection())).contains("MISSING_SPENT_OUTPUT", "a4784a0e", "--parents");
        } else {
            assertThat(verdict.rejection()).isNull();
        }
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aSampleReadsTheSameHoweverItIsSaved(String name) throws IOException {
        String text = FormSamples.text(name);
        Submission clean = one(text);
        for (String otherChain : List.of("BTC", "oasis")) {
            assertThat(read(text, otherChain)).containsExactly(clean);
        }
        String json = text.startsWith("{") ? text : '"' + text + '"';
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            for (String mark : List.of("", "\uFEFF")) {
                byte[] saved = (mark + "\n" + text + "\n\n").replace("\n", "\r\n").getBytes(Charset.forName(charset));
                assertThat(read(saved, null)).containsExactly(clean);
                assertThat(read(gzip(saved), null)).containsExactly(clean);
            }
        }
        assertThat(one("{\"result\":" + json + ",\"error\":null,\"id\":1}")).isEqualTo(clean);
        assertThat(one("{\"method\":\"send\",\"params\":[" + json + ",0]}")).isEqualTo(clean);
        for (String two : List.of("[" + json + "," + json + "]", "[\n" + json + ",\n" + json + "\n]",
                text + "\n" + text,
                ("[" + json + "," + json + "]").replaceAll("\\s", ""), (text + "\n" + text).replaceAll("\n +", "\n"))) {
            assertThat(read(two, null)).containsExactly(clean, clean);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ckb", "bitcoin", "bsv", "stacks", "oasis", "accumulate", "generic"})
    void bareTransactionsAreReadInAnyWrapping(String chain) throws IOException {
        var example = (Submission) read(Files.readAllBytes(Path.of("examples", chain + ".jsonl")), null).getFirst();
        Submission bare = Submission.of(chain, example.tx(), List.of());
        assertThat(read(bare.tx().toArray(), chain)).containsExactly(bare);
        String hex = bare.tx().toHex();
        for (String text : List.of(hex, "0x" + hex.toUpperCase(Locale.ROOT),
                Base64.getEncoder().encodeToString(bare.tx().toArray()))) {
            for (int width : new int[]{60, 64, 75, 76, text.length() / 2, text.length()}) {
                String wrapped = text.replaceAll("(.{" + width + "})", "$1\n");
                assertThat(read(wrapped + "\n\n" + wrapped, chain)).as("width %d", width).containsExactly(bare, bare);
            }
        }
    }

    @Test
    void camelCaseTickersAndOtherPsbtSpellingsChangeNothing() throws IOException {
        String mock = FormSamples.text("ckb-mock-tx.json");
        String camel = Pattern.compile("_([a-z])").matcher(mock)
                .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
        assertThat(one("# saved\n```json\n" + ESPLORA.replace("85998871", "85998871.0") + "\n```"))
                .isEqualTo(one(ESPLORA));
        assertThat(one(camel)).isEqualTo(one(mock));
        String psbt = FormSamples.text("bitcoin-finalised.psbt.txt");
        byte[] binary = Base64.getDecoder().decode(psbt);
        assertThat(read(binary, null)).containsExactly(one(ESPLORA));
        assertThat(one(HexFormat.of().formatHex(binary))).isEqualTo(one(ESPLORA));
        assertThat(one("{\"chain\":\"BTC\",\"tx\":\"00\\n01\"}"))
                .isEqualTo(one("{\"chain\":\"bitcoin\",\"tx\":\"0001\"}"));
        assertThat(one("{\"raw_tx\":\"0x00\"}").chain()).isEqualTo("stacks");
    }

    @Test
    void aLineThatIsCutAnywhereCostsOnlyItself() throws IOException {
        for (int length = 1; length < LINE.length(); length++) {
            String cut = LINE.substring(0, length);
            for (String rest : List.of(LINE, LINE + "\n" + LINE)) {
                assertThat(places(cut + "\n" + rest)).as(cut).startsWith("bad body:1", "body:2")
                        .hasSize(rest.equals(LINE) ? 2 : 3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Transactions of May", "[INFO] started", "\0\1\2", "\"open", "[1,2]", "}", "abcd"})
    void aBadFirstLineCostsOnlyItself(String line) throws IOException {
        assertThat(places(line + "\n" + LINE + "\n" + LINE)).containsExactly("bad body:1", "body:2", "body:3");
    }

    @Test
    void aBrokenPrettyObjectCostsOnlyItself() throws IOException {
        String broken = ESPLORA.replaceFirst("\"version\"", "\"version");
        assertThat(places(broken + "\n" + ESPLORA)).containsExactly("bad body:1",
                "body:" + (ESPLORA.lines().count() + 1));
        assertThat(places("[" + LINE + "," + LINE)).containsExactly("body:1", "body:1#2", "bad body:1#3");
    }

    @Test
    void faultsAreNamed() throws IOException {
        assertThat(fault(ESPLORA.replace("85998871", "85998870"))).contains("body:1", "'txid' is not the id");
        assertThat(fault("{\"result\":null,\"error\":{\"code\":-5,\"message\":\"No such\"}}")).contains("-5 No such");
        assertThat(fault("{\"jsonrpc\":\"2.0\",\"result\":null}")).contains("'result' is null");
        assertThat(fault("0200000001")).contains("--chain");
        assertThat(fault("02000000\n01000000")).contains("lines 1 to 2", "joined or one by one");
        assertThat(fault(FormSamples.text("bitcoin-getrawtransaction-v2.json").replace("0.29", "0.290000001")))
                .contains("vin[0].prevout.value", "satoshis");
        assertThatThrownBy(() -> read(gzip(new byte[1 << 21]), null)).hasMessageContaining("unpacks to more");
    }

    @ParameterizedTest
    @CsvSource({"-1, ffffffff", "4294967295, ffffffff", "-1000000000, 003665c4", "-2147483648, 00000080"})
    void aVersionIsReadWithOrWithoutItsSign(String version, String encoded) throws IOException {
        assertThat(one(withVersion(version)).tx().toHex()).startsWith(encoded);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-2147483649", "4294967296"})
    void aVersionHas32Bits(String version) throws IOException {
        assertThat(fault(withVersion(version))).contains("'version' must be");
    }

    private static String withVersion(String version) {
        return ESPLORA.replaceFirst("\"txid\".*", "").replace("\"version\": 2", "\"version\": " + version);
    }

    @Test
    void parentsAreMatchedByTheirComputedIds() throws IOException {
        Transaction parent = Transaction.decode(one(ESPLORA).tx(), Transaction.Encoding.WITNESS);
        Transaction child = parent.withInput(1, new Input(new OutPoint(parent.hash(), 1), Bytes.EMPTY, 0));
        var parents = new Parents();
        assertThat(parents.add((Submission) TransactionImporter.of(null, null).forParents()
                .imported(ImportedTransaction.bare(null, parent.encode()), "").received()))
                .isTrue();
        assertThat(((Submission) parents.complete(Submission.of("bitcoin", child.encode(), List.of()))).spent())
                .containsExactly(SpentOutput.MISSING, SpentOutput.of(parent.outputs().get(1).encode()));
        SpentOutput other = SpentOutput.of(new Output(1, Bytes.EMPTY).encode());
        assertThat(parents.complete(Submission.of("bitcoin", child.encode(), List.of(other, other))))
                .isInstanceOf(Unreadable.class);
    }

    @Test
    void aCkbParentSuppliesItsCell() throws IOException {
        String mock = FormSamples.text("ckb-mock-tx.json");
        var parents = new Parents();
        assertThat(parents.add(one(mock))).isTrue();
        Submission child = one(mock.replaceAll("a4784a0e\\w+", String.valueOf(IDS.get("ckb"))));
        assertThat(((Submission) parents.complete(Submission.of("ckb", child.tx(), List.of()))).spent())
                .containsExactly(CkbOutpoints.of(one(mock).tx()).outputs().getFirst());
    }

    @Test
    void aFolderIsReadInOrderWithoutItsHiddenFiles(@TempDir Path folder) throws IOException {
        byte[] packed = gzip(LINE.getBytes(UTF_8));
        Files.write(Files.createDirectory(folder.resolve("a")).resolve("z"), packed);
        Files.writeString(folder.resolve("b"), LINE);
        Files.writeString(folder.resolve(".hidden"), LINE);
        List<FileEntry> entries = new ArrayList<>();
        var files = new SubmissionFiles(TransactionImporter.of(null, null), new Parents());
        files.read(List.of(folder.toString()), InputStream.nullInputStream(), entries::addAll);
        assertThat(entries).extracting(FileEntry::place).containsExactly(folder.resolve("a/z") + ":1",
                folder.resolve("b") + ":1");
        assertThat(files.bytesRead()).isEqualTo(packed.length + LINE.length());
    }

    private static List<String> places(String text) throws IOException {
        return entries(text.getBytes(UTF_8), null).stream()
                .map(entry -> (entry.read() instanceof Unreadable ? "bad " : "") + entry.place()).toList();
    }

    private static String fault(String text) throws IOException {
        return ((Unreadable) read(text, null).getFirst()).rejection().message();
    }

    private static Submission one(String text) throws IOException {
        List<Received> read = read(text, null);
        assertThat(read).singleElement().isInstanceOf(Submission.class);
        return (Submission) read.getFirst();
    }

    private static List<Received> read(String text, @Nullable String chain) throws IOException {
        return read(text.getBytes(UTF_8), chain);
    }

    private static List<Received> read(byte[] body, @Nullable String chain) throws IOException {
        return entries(body, chain).stream().map(FileEntry::read).toList();
    }

    private static List<FileEntry> entries(byte[] body, @Nullable String chain) throws IOException {
        List<FileEntry> entries = new ArrayList<>();
        SubmissionFiles.readBody(body, TransactionImporter.of(chain, null), 1 << 20, entries::add);
        return entries;
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
