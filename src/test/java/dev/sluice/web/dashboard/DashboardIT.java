package dev.sluice.web.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.record.json.SubmissionJson;
import dev.sluice.testing.Eventually;
import dev.sluice.testing.Litecoind;
import dev.sluice.testing.SluiceProcess;
import dev.sluice.testing.StandInNode;
import dev.sluice.traffic.Mix;
import dev.sluice.traffic.RelaySimulation;
import dev.sluice.traffic.Traffic;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** One {@code sluice run} with a token, as an operator sees it: in Chromium, and through Prometheus. */
class DashboardIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String TOKEN = "for-the-test";
    private static final String URL = "(http://127\\.0\\.0\\.1:\\d+)\\D";
    private static final String ROWS = "#rows .row";
    private static final String KEYS = ".lock.at-fault .key .tags";

    @TempDir
    static Path folder;

    private static SluiceProcess service;
    private static String kafka;
    private static String url;
    private static Browser browser;

    /** The CKB and Bitcoin examples, a repeat, and two rivals. Tests add rejections of their own, and nothing else. */
    @BeforeAll
    static void start() throws Exception {
        service = new SluiceProcess(folder, SluiceProcess.light(Map.of("SLUICE_HTTP_TOKEN", TOKEN)), "run",
                "--kafka-port", "0",
                "--http-port", "0");
        kafka = service.awaitReady();
        url = service.awaitErr(URL);
        for (String chain : List.of("ckb", "bitcoin")) {
            submit(examples(chain).map(each -> each.put("relay", chain + "-relay")).toList());
        }
        submit(example("ckb", "quantum-3of5"));
        for (var rival : new RelaySimulation(new Traffic(1, new Mix(Set.of("generic"), 0, Set.of()))).at(0)) {
            submit(JSON.readTree(SubmissionJson.write(rival)));
        }
    }

    @AfterAll
    static void stop() {
        service.close();
        if (browser != null) {
            browser.close();
        }
    }

    private static Stream<ObjectNode> examples(String chain) throws IOException {
        return JSON.readerFor(ObjectNode.class)
                .<ObjectNode>readValues(Files.readString(Path.of("examples", chain + ".jsonl")))
                .readAll().stream();
    }

    private static ObjectNode example(String chain, String id) throws IOException {
        return examples(chain).filter(each -> each.path("id").asText().equals(id)).findFirst().orElseThrow();
    }

    private static JsonNode submit(Object submissions) throws Exception {
        return JSON.readTree(send(request("/v1/transactions")
                .POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(submissions)))));
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path)).header("Authorization", "Bearer " + TOKEN);
    }

    private static String send(HttpRequest.Builder request) throws Exception {
        try (HttpClient client = HttpClient.newHttpClient()) {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
            return response.body();
        }
    }

    private static Map<String, String> garbage(String id, String relay) {
        return Map.of("id", id, "relay", relay, "chain", "stacks", "tx", "00");
    }

    private static Browser open(String view) throws IOException {
        if (browser == null) {
            browser = new Browser(folder);
            // Stands for typing the token into the browser's prompt.
            browser.open(url.replace("://", "://operator:" + TOKEN + "@") + "/dashboard/terms");
        }
        browser.open(url + "/#" + view);
        browser.await("#state", state -> state.containsExactly("Live"));
        return browser;
    }

    private static void awaitTheFirstTraffic(Browser page) {
        page.await("#tiles .tile", tiles -> tiles.anyMatch(tile -> tile.startsWith("Accepted 8 "))
                .anyMatch(tile -> tile.startsWith("Duplicates 1 "))
                .anyMatch(tile -> tile.startsWith("Conflicts 1 ")));
        page.await("#by-reason a",
                bars -> bars.contains("SURPLUS_SIGNATURES 2").noneMatch(bar -> bar.contains("DUPLICATE ")));
    }

    @Test
    void trafficAppearsInEveryPanel() throws Exception {
        Browser page = open("");

        awaitTheFirstTraffic(page);
        page.await("#by-chain a", bars -> bars.contains("bitcoin 4", "ckb 3"));
        page.await("#by-relay a",
                bars -> bars.contains("bitcoin-relay 4 of 7 57%").anyMatch(bar -> bar.startsWith("ckb-relay 3 of ")));
        page.await("#conflicts li", rows -> rows.singleElement().asString().contains("generic: 1 output in common"));
        page.await("#tiles .tile", tiles -> tiles.anyMatch(tile -> tile.matches("Latency [\\d.]+ m?s .*")));
        page.await("#waiting dd", facts -> facts.containsExactly("Nothing"));
        page.await(".chart canvas", charts -> charts.hasSize(4));
    }

    @Test
    void nothingIsLoadedFromOutsideAndNothingFails() throws Exception {
        open("").complaints();
        Browser page = open("");
        page.click(ROWS);
        page.await(".verdict", verdicts -> verdicts.hasSize(1));

        assertThat(page.strings("return performance.getEntriesByType('resource').map(entry => entry.name)"))
                .anyMatch(name -> name.contains("uPlot"))
                .allMatch(name -> name.startsWith(url + "/"));
        assertThat(page.complaints()).isEmpty();
    }

    @Test
    void filtersNarrowTheWholePageAndTravelInTheLink() throws Exception {
        Browser page = open("");

        page.click("#reason option[value=SURPLUS_SIGNATURES]");
        page.await(ROWS, rows -> rows.hasSize(2).allMatch(row -> row.contains("SURPLUS_SIGNATURES")));
        page.click("#by-chain a[title=ckb]");
        page.await(ROWS, rows -> rows.singleElement().asString().contains("ckb-relay"));

        page.await("#tiles .tile", tiles -> tiles.anyMatch(tile -> tile.startsWith("Rejected 1 ")));
        page.await("#by-relay a", bars -> bars.singleElement().asString().startsWith("ckb-relay 1 of "));
        page.await("#conflicts li", rows -> rows.containsExactly("No conflicts."));

        page.open(page.url());
        page.await(ROWS, rows -> rows.singleElement().asString().contains("ckb-relay", "SURPLUS_SIGNATURES"));
        page.click("#relay option[value=bitcoin-relay]");
        page.await("#rows li", rows -> rows.containsExactly("Nothing in this range matches."));

        page.click("#clear");
        page.await(ROWS + " b", reasons -> reasons.contains("MISSING_REQUIRED_KEY").doesNotContain("DUPLICATE"));
        page.click("#duplicates");
        page.await(ROWS + " b", reasons -> reasons.contains("DUPLICATE"));
    }

    @Test
    void aPausedFeedStandsStillWhileTheFiguresMove() throws Exception {
        Browser page = open("");
        page.click("#pause");

        submit(garbage("while-paused", "late"));

        page.await("#by-relay a", bars -> bars.contains("late 1 of 1 100%"));
        submit(garbage("while-paused", "late"));
        page.await("#by-relay a", bars -> bars.contains("late 2 of 2 100%"));
        assertThat(page.texts(ROWS)).isNotEmpty().noneMatch(row -> row.contains("while-paused"));
        page.click("#pause");
        page.await(ROWS, rows -> rows.anyMatch(row -> row.contains("while-paused")));
    }

    @Test
    void aSurplusIsFoundByKeyboardAndOpensToItsKeysUnderALinkOfItsOwn() throws Exception {
        String[] keys = {"required signed, not verified", "required signed, not verified", "signed, not verified",
                "did not sign", "surplus"};
        String txId = JSON.readTree(send(request("/v1/check").POST(HttpRequest.BodyPublishers
                .ofString(example("ckb", "quantum-3of5-surplus-signature").toString())))).path("txId").asText();
        Browser page = open("");

        page.press("/", "0x" + txId, Keys.ENTER);
        page.await("#feed-title", title -> title.containsExactly("Verdicts found in the whole history"));
        page.await(ROWS, rows -> rows.isNotEmpty().allMatch(row -> row.contains(txId.substring(0, 8))));
        for (int tabs = 0; page.texts(ROWS + ":focus").stream().noneMatch(row -> row.contains("SURPLUS")); tabs++) {
            assertThat(tabs).as("presses of Tab").isLessThan(60);
            page.press(Keys.TAB);
        }
        page.press(Keys.ENTER);

        page.await(KEYS, found -> found.containsExactly(keys));
        assertThat(page.texts(".remedy")).singleElement().asString().contains("Remove signatures");
        String link = page.url();
        page.press(Keys.ESCAPE);
        page.await("dialog", dialogs -> dialogs.isEmpty());
        page.await(ROWS + ":focus", rows -> rows.hasSize(1));

        page.open(link);
        page.await(KEYS, found -> found.containsExactly(keys));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ckb     | quantum-3of5-missing-required-key | unchecked missing unchecked absent unchecked
            bitcoin | p2wsh-surplus-signature           | valid valid surplus
            stacks  | multisig-surplus-signature        | unchecked unchecked surplus
            oasis   | node-signed-by-a-stranger-too     | valid valid valid valid valid surplus
            generic | exact-set-surplus-signature       | unchecked unchecked surplus
            """)
    void aDryRunDrawsTheLockAtFault(String chain, String id, String states) throws Exception {
        Browser page = open("check=1");

        page.run("document.querySelector('textarea').value = arguments[0]", example(chain, id).toString());
        page.click("#check-form button");

        page.await(KEYS, keys -> keys.isNotEmpty());
        assertThat(page.strings("return [...document.querySelectorAll('.at-fault .key')].map(key => key.classList[1])"))
                .containsExactly(states.split(" ", -1));
    }

    @Test
    void aRecordedRejectionIsDiagnosedAndRepairedOnRequest() throws Exception {
        Browser page = open("search=p2wsh-surplus-signature");
        page.click(ROWS);

        page.click("#detail .find-cause");
        page.await(".cause b", titles -> titles.containsExactly("No known mistake fits"));
        page.click("#detail .try-repair");
        page.await(".repair b", titles -> titles.containsExactly("Repaired, and accepted in a dry run"));

        String repaired = (String) page.run("return document.querySelector('.repair textarea').value");
        assertThat(JSON.readTree(send(request("/v1/check").POST(HttpRequest.BodyPublishers.ofString(repaired))))
                .path("verdict").asText()).isEqualTo("accepted");
    }

    @Test
    void aDryRunTakesSpentOutputsFromPastedParents() throws Exception {
        // A parent with one output that anyone can spend, OP_TRUE, and a child that spends it.
        String parent = "0200000001" + "11".repeat(32) + "00000000" + "00ffffffff01" + "2000000000000000" + "0151"
                + "00000000";
        var sha256 = MessageDigest.getInstance("SHA-256");
        String parentHash = HexFormat.of().formatHex(sha256.digest(sha256.digest(HexFormat.of().parseHex(parent))));
        String child = "0200000001" + parentHash + "00000000" + "00ffffffff01" + "1000000000000000" + "160014"
                + "22".repeat(20) + "00000000";
        Browser page = open("check=1");
        page.run("document.querySelector('textarea').value = arguments[0]", child);
        page.click("#check-form option[value=bitcoin]");
        page.click("#check-form button");
        page.await(".verdict h3", titles -> titles.singleElement().asString().startsWith("MISSING_SPENT_OUTPUT"));

        page.click("#check-form summary");
        page.run("document.querySelector('[name=parents]').value = arguments[0]", parent);
        page.click("#check-form button");
        page.await(".verdict h3", titles -> titles.containsExactly("✓ Accepted"));

        page.run("document.querySelector('[name=parents]').value = '00ff'");
        page.click("#check-form button");
        page.await("#check-result", result -> result.singleElement().asString().contains("a parent can't be used"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1440, 390})
    void noTextIsCutOff(int width) throws Exception {
        submit(garbage("a-long-id-".repeat(12), "a-long-relay-name-".repeat(3)));
        Browser page = open("");
        page.resize(width, 900);
        try {
            page.await("#by-relay a", bars -> bars.anyMatch(bar -> bar.contains("a-long-relay-name-")));
            page.await(ROWS, rows -> rows.anyMatch(row -> row.contains("a-long-id-")));
            Eventually.holds(() -> assertThat(page.cutOff()).isEmpty());
            open("search=quantum-3of5-surplus-signature").click(ROWS);
            page.await(KEYS, keys -> keys.hasSize(5));
            Eventually.holds(() -> assertThat(page.cutOff()).isEmpty());
        } finally {
            page.resize(1400, 1200);
        }
    }

    @Test
    void noKeyIsCalledSurplusWhileItIsUnknownWhoSigned() throws Exception {
        assertThat(open("").strings(
                """
                        const lock = { kind: 'multisig', inputs: [0], required: 0, threshold: 2, keys: Array(4).fill({ status: 'unchecked' }) };
                        const verdict = { chain: 'ckb', verdict: 'rejected', reason: 'SURPLUS_SIGNATURES', input: 0 };
                        return import('./assets/keys.js').then(keys => keys.statesOf(lock, verdict))"""))
                .hasSize(4).containsOnly("unseen");
    }

    @Test
    void aDryRunTakesHexAndSaysWhatIsWrongWithOtherText() throws Exception {
        Browser page = open("");
        page.click("#open-check");
        page.await("textarea:focus", boxes -> boxes.hasSize(1));

        page.press(example("stacks", "sponsored-2of3").path("tx").asText());
        page.click("#check-form option[value=stacks]");
        page.click("#check-form button");
        page.await(".verdict h3", titles -> titles.containsExactly("✓ Accepted"));

        page.run("document.querySelector('textarea').value = '{oops'");
        page.click("#check-form button");
        page.await("#check-result", result -> result.singleElement().asString().contains("not JSON"));
    }

    @Test
    void markupAndSqlInAnIdARelayOrASearchStayText() throws Exception {
        String id = "<img src=x class=planted>'; DROP TABLE entries; --";
        String relay = "\"><i class=planted>relay</i>' OR '1'='1";
        submit(garbage(id, relay));
        Browser page = open("");

        page.click("#by-relay a[title*=planted]");
        page.await(ROWS, rows -> rows.singleElement().asString().contains(id, relay));
        page.click(ROWS);

        page.await(".facts dd", facts -> facts.contains(id, relay));
        assertThat(page.run("return document.querySelector('.planted')")).isNull();

        open("").press("/", id, Keys.ENTER);
        page.await("#feed-title", title -> title.singleElement().asString().startsWith("Verdicts found"));
        page.await(ROWS, rows -> rows.singleElement().asString().contains(id, relay));
        open("").press("/", "<i class=planted>%' OR 1=1 --", Keys.ENTER);
        page.await("#rows li", rows -> rows.containsExactly("Nothing in the history matches."));
        assertThat(page.run("return document.querySelector('.planted')")).isNull();
    }

    @Test
    void aDashboardOfItsOwnShowsEarlierTrafficAndThePageSaysWhenItIsGone() throws Exception {
        Browser page = open("");
        try (var alone = new SluiceProcess(folder, SluiceProcess.light(Map.of()), "dashboard", "--bootstrap-server",
                kafka, "--http-port", "0")) {
            page.open(alone.awaitErr(URL));
            awaitTheFirstTraffic(page);

            assertThat(alone.terminate()).isZero();
        }

        page.await("#state", state -> state.containsExactly("Disconnected"));
        assertThat(page.texts("#notice")).singleElement().asString().contains("does not answer",
                "What you see is from");
        awaitTheFirstTraffic(page);
    }

    @Test
    void prometheusFindsAllThatTheRulesAndGrafanaName() throws Exception {
        List<String> panels = JSON.readTree(Path.of("docker/grafana/dashboards/sluice.json").toFile())
                .findValuesAsText("expr").stream()
                .map(panel -> panel.replace("$__rate_interval", "1m").replace("$instance", ".*"))
                .toList();
        int ingestPort = Litecoind.freePort();
        // The metrics of node links exist only on an instance that has a node.
        try (var node = new StandInNode(_ -> StandInNode.Response.NO_SUCH_METHOD);
                var gateway = new SluiceProcess(folder, SluiceProcess.light(Map.of("SLUICE_TOPICS_PARTITIONS", "1")),
                        "run", "--forward", "--bitcoin-node", node.url(),
                        "--bootstrap-server", kafka, "--topic-prefix", "gateway", "--data-dir", "gateway",
                        "--http-port", "0");
                var ingest = new SluiceProcess(folder, SluiceProcess.light(Map.of()), "ingest", "--bitcoin-node",
                        node.url(), "--bootstrap-server", kafka, "--topic-prefix", "gateway", "--metrics-port",
                        String.valueOf(ingestPort));
                var prometheus = new Prometheus(folder,
                        URI.create(url).getAuthority() + ", "
                                + URI.create(gateway.awaitErr("Dashboard +(\\S+)")).getAuthority(),
                        "127.0.0.1:" + ingestPort, TOKEN)) {
            Eventually.holds(() -> assertThat(prometheus.query("count_over_time(sluice_ingested_total[1m]) > 1"))
                    .hasSize(1));
            Eventually.holds(() -> assertThat(prometheus.query("sluice_inbox_lag_records == 0")).hasSize(1));
            assertThat(prometheus.query("sluice_history_up == 1")).hasSize(2);
            Eventually.holds(() -> assertThat(prometheus.query("count_over_time(sluice_kafka_up[1m]) > 1")).hasSize(2));
            assertThat(prometheus.query("sum(sluice_verdicts_total{verdict='accepted'}) == 8")).hasSize(1);
            assertThat(prometheus.query("sluice_verdicts_total{chain='ckb', reason='SURPLUS_SIGNATURES'} == 1"))
                    .hasSize(1);
            assertThat(prometheus.query("sluice_signatures_total{scheme='SLH-DSA-SHA2-128s', result='valid'} >= 3"))
                    .hasSize(1);

            List<String> expressions = new ArrayList<>(prometheus.rules());
            assertThat(expressions).isNotEmpty();
            expressions.addAll(panels);
            assertThat(expressions.stream().flatMap(DashboardIT::selectors).distinct()).hasSizeGreaterThan(15)
                    .allSatisfy(selector -> assertThat(prometheus.query(selector)).as(selector).isNotEmpty());
            // With no traffic between the scrapes, no rate is above 0.
            assertThat(panels).allSatisfy(
                    panel -> assertThat(prometheus.query(panel.replace("> 0", ""))).as(panel).isNotEmpty());
            assertThat(ingest.terminate()).isZero();
        }
    }

    /** Each metric's name, with its label matchers. */
    private static Stream<String> selectors(String expression) {
        return Pattern.compile("\\b(?!(?:and|or|unless|offset)\\b)[a-z_]++(\\{[^}]*})?+(?! *\\()")
                .matcher(expression.replaceAll("by \\([^)]*\\)", ""))
                .results()
                .map(MatchResult::group);
    }

    @Test
    void sendersAddNoLabelValues() throws Exception {
        List<String> before = series();

        submit(Stream.of("a", "b", "c")
                .map(name -> Map.of("chain", "chain-" + name, "network", name, "relay", name, "id", name, "tx", "00"))
                .toList());

        assertThat(series()).isNotEmpty().containsExactlyInAnyOrderElementsOf(before);
        assertThat(send(request("/metrics"))).containsPattern("chain=\"other\",reason=\"UNKNOWN_CHAIN\".*} 3\\.0");
    }

    /** A verifier may still hand over to a faster one, so its series are left out. */
    private static List<String> series() throws Exception {
        return send(request("/metrics")).lines()
                .filter(line -> line.startsWith("sluice_") && !line.startsWith("sluice_verifier"))
                .map(line -> line.substring(0, line.lastIndexOf(' ')))
                .toList();
    }
}
