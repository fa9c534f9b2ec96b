package dev.sluice.node.resolve;

import dev.sluice.config.Settings;
import dev.sluice.kafka.Cluster;
import dev.sluice.kafka.PipelineException;
import dev.sluice.kafka.Topic;
import dev.sluice.node.NodeSettings;
import dev.sluice.util.Causes;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides whether the inbox is in use. */
public final class InboxTopic {
    /** On a raw record that came through the inbox: its position there. */
    public static final String POSITION_HEADER = "sluice-inbox";
    /** On an inbox record whose sender is waiting: the most milliseconds that it may wait, if less than inbox.wait. */
    public static final String WAIT_HEADER = "sluice-wait";

    private static final Logger LOG = LoggerFactory.getLogger(InboxTopic.class);

    private InboxTopic() {}

    /** Creates the inbox if the settings want it, and returns whether it can be used. */
    public static boolean prepare(Cluster cluster) {
        if (!NodeSettings.wantsInbox(cluster.settings())) {
            return false;
        }
        try {
            cluster.topicsAtStart().createMissing(Topic.INBOX);
            return true;
        } catch (PipelineException e) {
            // A config that names a node only for forward must keep working with the rights that it has.
            if (NodeSettings.requiresInbox(cluster.settings()) || !isForbidden(e)) {
                throw e;
            }
            LOG.warn("Spent outputs are not looked up, since the inbox can't be used: {}", e.getMessage());
            return false;
        }
    }

    /** Where a client writes: to the inbox if the running pipeline reads it, or where that is not known, if it exists. */
    public static Topic forSubmissions(Cluster cluster) {
        Settings settings = cluster.settings();
        if (NodeSettings.requiresInbox(settings) || settings.get(NodeSettings.INBOX).equals("false")) {
            return prepare(cluster) ? Topic.INBOX : Topic.RAW;
        }
        Set<String> consumed = unlessForbidden(cluster.topics()::consumedByPipeline, Set.of());
        if (!consumed.isEmpty() && !consumed.contains(cluster.name(Topic.INBOX))) {
            return Topic.RAW;
        }
        boolean isWanted = prepare(cluster);
        if (!unlessForbidden(() -> cluster.topics().isWritable(Topic.INBOX), false)) {
            return Topic.RAW;
        }
        if (consumed.isEmpty() && !isWanted) {
            LOG.info("Writing to {}, since it exists; if the pipeline no longer reads it, use --inbox false",
                    cluster.name(Topic.INBOX));
        }
        return Topic.INBOX;
    }

    private static <T> T unlessForbidden(Supplier<T> question, T otherwise) {
        try {
            return question.get();
        } catch (PipelineException e) {
            if (isForbidden(e)) {
                return otherwise;
            }
            throw e;
        }
    }

    private static boolean isForbidden(PipelineException e) {
        return Causes.root(e) instanceof AuthorizationException;
    }
}
