package dev.sluice.web;

import dev.sluice.config.SettingException;
import dev.sluice.config.Settings;
import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The embedded HTTP server. It takes its port first, so that a fault there shows before anything slow has started. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int ACCEPT_QUEUE = 1_024;
    private static final String CONTENT_POLICY = "default-src 'self'; img-src 'self' data:; base-uri 'none'; "
            + "form-action 'self'; frame-ancestors 'none'";

    private final AuthFilter guard;
    private final BodyReader bodies;
    private final InetAddress address;
    private final ServerSocketChannel socket;
    private @Nullable Javalin server;

    /** Throws {@link SettingException} if the address can't be had, or would be open to others by accident. */
    public WebServer(Settings settings) {
        String host = settings.get(WebSettings.HOST);
        try {
            this.address = InetAddress.getByName(host);
        } catch (UnknownHostException _) {
            throw new SettingException("http-host " + host + " is no known address");
        }
        this.guard = new AuthFilter(settings, address.isLoopbackAddress());
        this.bodies = new BodyReader(settings);
        this.socket = listen(address, settings.get(WebSettings.PORT), settings.isSet(WebSettings.PORT));
    }

    private static ServerSocketChannel listen(InetAddress address, int port, boolean chosen) {
        try {
            ServerSocketChannel channel = ServerSocketChannel.open();
            try {
                return channel.bind(new InetSocketAddress(address, port), ACCEPT_QUEUE);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            // Several instances on one machine should start with no flags.
            if (!chosen) {
                return listen(address, 0, true);
            }
            throw new SettingException("can't listen on " + address.getHostAddress() + " port " + port + " ("
                    + e.getMessage() + "); choose another with --http-port or --http-host");
        }
    }

    /** Where a browser on this machine finds it. */
    public String url() {
        String host = address.isAnyLocalAddress() ? "127.0.0.1" : address.getHostAddress();
        return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + socket.socket().getLocalPort();
    }

    public void serve(List<Routes> parts) {
        server = Javalin.start(config -> {
            configure(config);
            parts.forEach(part -> part.addTo(config.routes));
            answerHeadAsGet(config);
        });
    }

    /** Left to itself, Javalin says 200 to a HEAD without running the route, so a probe would always pass. */
    private static void answerHeadAsGet(JavalinConfig config) {
        config.unsafe.internalRouter.allHttpHandlers().stream().map(parsed -> parsed.endpoint)
                .filter(route -> route.method.equals(HandlerType.GET))
                .toList()
                .forEach(route -> config.routes.head(route.path, route.handler));
    }

    private void configure(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.concurrency.useVirtualThreads = true;
        config.http.prefer405over404 = true;
        // Lets the last answers leave before their connections close.
        config.jetty.modifyServer(jetty -> jetty.setStopTimeout(2_000));
        config.jetty.addConnector((jetty, http) -> {
            var connector = new ServerConnector(jetty, new HttpConnectionFactory(http));
            try {
                connector.open(socket);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            return connector;
        });
        config.routes.before(request -> {
            request.header("Content-Security-Policy", CONTENT_POLICY).header("X-Content-Type-Options", "nosniff")
                    .header("Referrer-Policy", "no-referrer");
            guard.check(request);
        });
        config.routes.after(bodies::discardRest);
        config.routes.exception(HttpError.class, HttpError::answer);
        config.routes.exception(HttpResponseException.class,
                (e, request) -> new HttpError(HttpStatus.forStatus(e.getStatus()),
                        String.valueOf(e.getMessage())).answer(request));
        config.routes.exception(Exception.class, (fault, request) -> {
            LOG.error("A fault in Sluice cost one request its answer", fault);
            new HttpError(HttpStatus.INTERNAL_SERVER_ERROR, "Sluice failed on this request; its log has the details")
                    .answer(request);
        });
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop();
        }
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("The HTTP port did not close", e);
        }
    }
}
