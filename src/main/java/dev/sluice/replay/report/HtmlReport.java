package dev.sluice.replay.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.core.Labels;
import dev.sluice.replay.Change;
import dev.sluice.replay.ReplaySummary;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** One page that needs nothing else, and runs no script. */
public record HtmlReport(Writer out) implements Report {
    private static final int EXAMPLES = 50;
    private static final int OPEN_GROUPS = 3;

    @Override
    public void finish(ReplaySummary summary) throws IOException {
        String style;
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            style = new String(in.readAllBytes(), UTF_8);
        }
        out.write(
                Html.of("""
                        <!doctype html>
                        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
                        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                        <title>Sluice replay</title><style>{}</style></head><body>
                        <h1>{} of {} verdicts changed</h1>
                        <p class="dim">{} records read and {} validated, under the policy <code>{}</code>. Before: <code>{}</code>. {}</p>
                        {}{}{}{}<div class="pair">{}{}</div>{}
                        </body></html>
                        """,
                        new Html(style), summary.changed(), summary.validated(), summary.read(), summary.validated(),
                        summary.policy(),
                        String.join(", ", summary.policiesBefore()),
                        summary.unrecorded() == 0
                                ? Html.NONE
                                : Html.of("{} had no recorded verdict, and are compared with the baseline policy's.",
                                        summary.unrecorded()),
                        missing(summary), settings(summary), TimeChart.draw(summary), groups(summary),
                        shares("chain", summary.chains()), shares("relay", summary.relays()), totals(summary))
                        .markup());
        out.flush();
    }

    private static Html missing(ReplaySummary summary) {
        return summary.missing().isEmpty()
                ? Html.NONE
                : Html.of("<section class=\"missing\"><h2>Missing, and so not validated</h2><ul>{}</ul></section>",
                        Html.each(summary.missing(), each -> Html.of("<li>{}</li>", each)));
    }

    private static Html settings(ReplaySummary summary) {
        Html unknown = summary.unknownPolicies().isEmpty()
                ? Html.NONE
                : Html.of("<p class=\"dim\">The settings of <code>{}</code> are not known; give that config as "
                        + "<code>--baseline</code> to compare them.</p>", String.join(", ", summary.unknownPolicies()));
        return summary.settingChanges().isEmpty()
                ? unknown
                : Html.of("""
                        <section><h2>Settings that differ from <code>{}</code></h2>
                        <table><tr><th>Setting</th><th>Before</th><th>After</th></tr>{}</table>{}</section>""",
                        summary.baseline(),
                        Html.each(summary.settingChanges(),
                                setting -> Html.of(
                                        "<tr><td>{}</td><td><code>{}</code></td><td><code>{}</code></td></tr>",
                                        setting.key(), setting.before(), setting.after())),
                        unknown);
    }

    private static Html shares(String kind, List<ReplaySummary.Share> shares) {
        return shares.isEmpty()
                ? Html.NONE
                : Html.of("""
                        <section><h2>By {}</h2><table class="totals">
                        <tr><th></th><th></th><th>Changed</th><th>Of</th></tr>{}</table>{}</section>""", kind,
                        Html.each(shares.subList(0, Math.min(EXAMPLES, shares.size())),
                                share -> Html.of("<tr><td>{}</td><td>{}</td><td><b>{}</b></td><td>{}</td></tr>",
                                        share.name(), bar("changed", share.changed(), share.records()), share.changed(),
                                        share.records())),
                        shares.size() > EXAMPLES
                                ? Html.of("<p class=\"dim\">And {} more, which the JSON report lists.</p>",
                                        shares.size() - EXAMPLES)
                                : Html.NONE);
    }

    private static Html groups(ReplaySummary summary) {
        List<ReplaySummary.Group> groups = summary.groups();
        return groups.isEmpty()
                ? Html.NONE
                : Html.of("<section><h2>What changed</h2>{}</section>", Html.each(groups, group -> Html.of(
                        """
                                <details{}><summary><span>{} → {}</span>{}<b>{}</b></summary>
                                <div class="scroll"><table><tr><th>Place</th><th>Chain</th><th>Id and txId</th><th>Relay</th><th>Message</th></tr>{}</table></div>
                                {}</details>""",
                        groups.indexOf(group) < OPEN_GROUPS && group.count() <= 10 ? " open" : "",
                        outcome(group.before()),
                        outcome(group.after()), bar("changed", group.count(), groups.getFirst().count()), group.count(),
                        Html.each(group.examples(EXAMPLES), HtmlReport::row),
                        group.count() > EXAMPLES
                                ? Html.of("<p class=\"dim\">And {} more, which the CSV and JSON reports list.</p>",
                                        group.count() - EXAMPLES)
                                : Html.NONE)));
    }

    private static Html row(Change change) {
        Labels labels = change.after().labels();
        return Html.of(
                "<tr><td>{}<br><small>{}</small></td><td>{}</td><td>{}<br><code>{}</code></td><td>{}</td><td>{}</td></tr>",
                change.place(), change.time() == null ? null : TimeChart.time(change.time().toEpochMilli()),
                labels.chain(),
                labels.id(), change.txId(), labels.relay(), change.message());
    }

    private static Html totals(ReplaySummary summary) {
        long most = summary.totals().stream().mapToLong(total -> Math.max(total.before(), total.after())).max()
                .orElse(1);
        return Html.of(
                """
                        <section><h2>Totals <small><i></i> before <i class="after"></i> after</small></h2><div class="scroll"><table class="totals">
                        <tr><th>Verdict</th><th></th><th>Before</th><th>After</th><th>Change</th></tr>{}</table></div></section>""",
                Html.each(summary.totals(),
                        total -> Html.of("<tr><td>{}</td><td>{}{}</td><td>{}</td><td>{}</td><td><b>{}</b></td></tr>",
                                outcome(total.outcome()), bar("", total.before(), most),
                                bar("after", total.after(), most), total.before(),
                                total.after(),
                                total.before() == total.after()
                                        ? ""
                                        : String.format(Locale.ROOT, "%+,d", total.after() - total.before()))));
    }

    private static Html outcome(String name) {
        return Html.of("<span class=\"{}\">{}</span>", name.equals(Change.ACCEPTED) ? "good" : "bad", name);
    }

    private static Html bar(String kind, long count, long most) {
        return Html.of("<span class=\"bar\"><i class=\"{}\" style=\"width:{}%\"></i></span>", kind,
                100.0 * (double) count / (double) most);
    }
}
