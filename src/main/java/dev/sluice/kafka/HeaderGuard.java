package dev.sluice.kafka;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.ClientRequest;
import org.apache.kafka.clients.KafkaClient;
import org.apache.kafka.clients.RequestCompletionHandler;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.record.MemoryRecords;
import org.apache.kafka.common.requests.FetchRequest;
import org.apache.kafka.common.requests.FetchResponse;
import org.slf4j.LoggerFactory;

/**
 * Keeps records with millions of headers from exhausting the heap.
 *
 * <p>Kafka's consumer builds some 150 bytes of objects for a header that takes 2 on the wire, and has no hook before
 * that. So this wraps the consumer's network client, by reflection, and passes fetched batches through
 * {@link OversizedHeaders} first. On a Kafka release with other private fields it warns, and changes nothing.
 */
public final class HeaderGuard {
    private HeaderGuard() {}

    /** Call it before the consumer is used. */
    public static void install(KafkaConsumer<?, ?> consumer, Set<String> topics) {
        try {
            Object delegate = field(consumer, KafkaConsumer.class, "delegate");
            Object network = field(delegate, delegate.getClass(), "client");
            Field client = network.getClass().getDeclaredField("client");
            client.setAccessible(true);
            client.set(network, guarded((KafkaClient) client.get(network), topics));
        } catch (ReflectiveOperationException | RuntimeException e) {
            LoggerFactory.getLogger(HeaderGuard.class).warn(
                    "With this Kafka client, a record with millions of headers can exhaust the heap: {}", e.toString());
        }
    }

    static Object field(Object owner, Class<?> type, String name) throws ReflectiveOperationException {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
    }

    private static Object guarded(KafkaClient client, Set<String> topics) {
        // Newer brokers answer with a topic's id alone, and a fetch session names a topic only in its first request.
        Set<Uuid> ids = ConcurrentHashMap.newKeySet();
        return Proxy.newProxyInstance(KafkaClient.class.getClassLoader(), new Class<?>[]{KafkaClient.class},
                (_, method, arguments) -> {
                    // Not sooner: until a request is sent, the consumer casts its callback to a class of its own.
                    if (method.getName().equals("send") && arguments[0] instanceof ClientRequest request
                            && request.requestBuilder() instanceof FetchRequest.Builder fetch) {
                        fetch.fetchData().forEach((partition, data) -> {
                            if (topics.contains(partition.topic()) && !data.topicId.equals(Uuid.ZERO_UUID)) {
                                ids.add(data.topicId);
                            }
                        });
                        arguments[0] = new ClientRequest(request.destination(), fetch, request.correlationId(),
                                request.makeHeader(fetch.latestAllowedVersion()).clientId(), request.createdTimeMs(),
                                request.expectResponse(), request.requestTimeoutMs(),
                                guarded(request.callback(), topics, ids));
                    }
                    try {
                        return method.invoke(client, arguments);
                    } catch (InvocationTargetException e) {
                        throw Objects.requireNonNullElse(e.getCause(), e);
                    }
                });
    }

    private static RequestCompletionHandler guarded(RequestCompletionHandler handler, Set<String> topics,
            Set<Uuid> ids) {
        return response -> {
            if (response.responseBody() instanceof FetchResponse fetched) {
                var headers = new OversizedHeaders();
                fetched.data().responses().stream()
                        .filter(topic -> topics.contains(topic.topic()) || ids.contains(topic.topicId()))
                        .flatMap(topic -> topic.partitions().stream())
                        .forEach(partition -> {
                            if (partition.records() instanceof MemoryRecords records) {
                                partition.setRecords(headers.strip(records));
                            }
                        });
            }
            handler.onComplete(response);
        };
    }
}
