package dev.sluice.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides who may ask. On loopback the danger is a web page in the operator's own browser; elsewhere, anyone. */
final class AuthFilter {
    private static final Pattern LOOPBACK_NAME = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Set<String> PROBES = Set.of("/health", "/ready");

    private final boolean onLoopback;
    private final Set<String> hostNames;
    private final byte[] token;

    /** Throws {@link SettingException} if the server would be open to others, and nobody asked for that. */
    AuthFilter(Settings settings, boolean onLoopback) {
        this.onLoopback = onLoopback;
        this.hostNames = Stream
                .concat(settings.get(WebSettings.HOST_NAMES).stream(), Stream.of(settings.get(WebSettings.HOST)))
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        this.token = settings.get(WebSettings.TOKEN).getBytes(UTF_8);
        if (!onLoopback && token.length == 0 && !settings.get(WebSettings.OPEN)) {
            throw new SettingException(
                    "http-host " + settings.get(WebSettings.HOST) + " is not loopback: set http.token ("
                            + WebSettings.TOKEN.variable() + "), or http.open=true to let anyone in");
        }
    }

    void check(Context request) {
        String host = header(request, Header.HOST).toLowerCase(Locale.ROOT);
        String name = host.replaceFirst(":\\d*$", "");
        // A page can point its own name at 127.0.0.1, and then reads the answers as its own.
        if (onLoopback && !LOOPBACK_NAME.matcher(name).matches() && !hostNames.contains(name)) {
            throw new HttpError(HttpStatus.FORBIDDEN, "the Host header is not localhost, nor in http.host-names");
        }
        if (!request.method().equals(HandlerType.GET) && isFromAnotherSite(request, host)) {
            throw new HttpError(HttpStatus.FORBIDDEN, "a page from another site may not send this");
        }
        if (token.length > 0 && !PROBES.contains(request.path()) && !MessageDigest.isEqual(tokenOf(request), token)) {
            throw new HttpError(HttpStatus.UNAUTHORIZED, "send http.token as 'Authorization: Bearer TOKEN'");
        }
    }

    private static boolean isFromAnotherSite(Context request, String host) {
        String site = request.header("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin") && !site.equals("none");
        }
        String origin = request.header(Header.ORIGIN);
        return origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host);
    }

    /** Browsers can send only basic authentication, and Stacks' clients only an API key. */
    private static byte[] tokenOf(Context request) {
        String[] given = header(request, Header.AUTHORIZATION).split(" +", 2);
        if (given.length == 2 && given[0].equalsIgnoreCase("Bearer")) {
            return given[1].getBytes(UTF_8);
        }
        if (given.length == 2 && given[0].equalsIgnoreCase("Basic")) {
            try {
                String pair = new String(Base64.getDecoder().decode(given[1]), UTF_8);
                return pair.substring(pair.indexOf(':') + 1).getBytes(UTF_8);
            } catch (IllegalArgumentException _) {
                return new byte[0];
            }
        }
        return header(request, "X-API-Key").getBytes(UTF_8);
    }

    private static String header(Context request, String name) {
        return Objects.requireNonNullElse(request.header(name), "");
    }
}
