package dev.sluice.replay.report;

import java.util.Collection;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Markup. Text can join it only through {@link #of}, which escapes every argument that is not markup itself. */
record Html(String markup) {
    static final Html NONE = new Html("");

    /** Each {@code {}} of the template takes the next argument. */
    static Html of(String template, @Nullable Object... arguments) {
        String[] pieces = template.split("\\{}", -1);
        var markup = new StringBuilder(pieces[0]);
        for (int i = 1; i < pieces.length; i++) {
            markup.append(switch (arguments[i - 1]) {
                case null -> "";
                case Html html -> html.markup();
                case Long count -> String.format(Locale.ROOT, "%,d", count);
                case Double length -> String.format(Locale.ROOT, "%.2f", length);
                case Object text -> text.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
                        .replace("\"", "&quot;").replace("'", "&#39;");
            }).append(pieces[i]);
        }
        return new Html(markup.toString());
    }

    static <T> Html each(Collection<T> items, Function<T, Html> draw) {
        return new Html(items.stream().map(draw).map(Html::markup).collect(Collectors.joining("\n")));
    }
}
