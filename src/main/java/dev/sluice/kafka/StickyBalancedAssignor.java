package dev.sluice.kafka;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.assignment.ApplicationState;
import org.apache.kafka.streams.processor.assignment.AssignmentConfigs;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment.AssignedTask;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsState;
import org.apache.kafka.streams.processor.assignment.ProcessId;
import org.apache.kafka.streams.processor.assignment.TaskAssignmentUtils;
import org.apache.kafka.streams.processor.assignment.TaskAssignor;

/**
 * Spreads each sub-topology's tasks evenly over the stream threads, and within that moves as little state as it can.
 *
 * <p>Kafka's default assignor either leaves a new instance idle for ten minutes or, with an unbounded recovery lag,
 * deals all tasks out afresh and ignores standbys. Its sticky one counts a validating task and the light search for
 * conflicts alike.
 */
public final class StickyBalancedAssignor implements TaskAssignor {
    /**
     * The client tag of an instance that reads the inbox. One without it, such as release 1.0.0 during an upgrade, would
     * stop all its work if it were given one of the inbox's tasks.
     */
    public static final String INBOX_TAG = "sluice-inbox";
    private static final int INBOX_SUBTOPOLOGY = 2;

    @Override
    public TaskAssignment assign(ApplicationState application) {
        List<Instance> instances = application.kafkaStreamsStates(false).values().stream()
                .sorted(Comparator.comparing(KafkaStreamsState::processId)).map(Instance::new).toList();
        SortedSet<TaskId> tasks = new TreeSet<>(application.allTasks().keySet());
        tasks.stream().collect(Collectors.groupingBy(TaskId::subtopology, TreeMap::new, Collectors.toList()))
                .values().forEach(group -> assignActive(group, ableToRun(group.getFirst(), instances)));
        AssignmentConfigs config = application.assignmentConfigs();
        if (!config.rackAwareAssignmentTags().isEmpty()) {
            Map<ProcessId, KafkaStreamsAssignment> assignments = instances.stream().map(Instance::assignment)
                    .collect(Collectors.toMap(KafkaStreamsAssignment::processId, each -> each));
            TaskAssignmentUtils.defaultStandbyTaskAssignment(application, assignments);
            for (Instance each : instances) {
                KafkaStreamsAssignment given = Objects.requireNonNull(assignments.get(each.state.processId()));
                given.tasks().values().stream().filter(task -> !each.canRun(task.id())).toList()
                        .forEach(given::removeTask);
            }
            return new TaskAssignment(assignments.values());
        }
        tasks.removeIf(task -> !Objects.requireNonNull(application.allTasks().get(task)).isStateful());
        for (int copy = 0; copy < config.numStandbyReplicas(); copy++) {
            tasks.forEach(task -> assignStandby(task, ableToRun(task, instances)));
        }
        return new TaskAssignment(instances.stream().map(Instance::assignment).toList());
    }

    /** Never empty: the inbox's tasks exist only if this instance, the group's leader, reads the inbox. */
    private static List<Instance> ableToRun(TaskId task, List<Instance> instances) {
        return instances.stream().filter(each -> each.canRun(task)).toList();
    }

    /** Each instance gets its share, rounded down. What is left over goes to different instances. */
    private static void assignActive(List<TaskId> tasks, List<Instance> instances) {
        int threads = instances.stream().mapToInt(each -> each.state.numProcessingThreads()).sum();
        int spare = tasks.size();
        for (Instance each : instances) {
            each.room = tasks.size() * each.state.numProcessingThreads() / threads;
            spare -= each.room;
        }
        List<TaskId> unassigned = new ArrayList<>(tasks);
        List<BiPredicate<Instance, TaskId>> preferences = List.of(
                (each, task) -> each.state.previousActiveTasks().contains(task), Instance::hasState, (_, _) -> true);
        for (BiPredicate<Instance, TaskId> preferred : preferences) {
            for (TaskId task : List.copyOf(unassigned)) {
                int leastRoom = spare > 0 ? 0 : 1;
                Instance chosen = instances.stream()
                        .filter(each -> each.room >= leastRoom && preferred.test(each, task))
                        .min(Comparator.comparing((Instance each) -> each.room == 0)
                                .thenComparingDouble(Instance::load))
                        .orElse(null);
                if (chosen != null) {
                    spare -= chosen.room-- == 0 ? 1 : 0;
                    chosen.tasks.put(task, AssignedTask.Type.ACTIVE);
                    unassigned.remove(task);
                }
            }
        }
    }

    /** One instance's standbys are spread over the others, so that each can take a share if it is lost. */
    private static void assignStandby(TaskId task, List<Instance> instances) {
        List<TaskId> siblings = instances.stream().filter(each -> each.tasks.get(task) == AssignedTask.Type.ACTIVE)
                .flatMap(owner -> owner.tasks.entrySet().stream())
                .filter(held -> held.getValue() == AssignedTask.Type.ACTIVE)
                .map(Map.Entry::getKey)
                .filter(other -> other.subtopology() == task.subtopology())
                .toList();
        instances.stream().filter(each -> !each.tasks.containsKey(task))
                .min(Comparator.comparing((Instance each) -> !each.hasState(task))
                        .thenComparingLong(each -> siblings.stream().filter(each.tasks::containsKey).count())
                        .thenComparingDouble(Instance::load))
                .ifPresent(each -> each.tasks.put(task, AssignedTask.Type.STANDBY));
    }

    private static final class Instance {
        private final KafkaStreamsState state;
        private final Map<TaskId, AssignedTask.Type> tasks = new HashMap<>();
        /** What is left of its share of the sub-topology being assigned; -1 once it has taken a spare task too. */
        private int room;

        Instance(KafkaStreamsState state) {
            this.state = state;
        }

        boolean canRun(TaskId task) {
            return task.subtopology() != INBOX_SUBTOPOLOGY || state.clientTags().containsKey(INBOX_TAG);
        }

        boolean hasState(TaskId task) {
            return state.previousActiveTasks().contains(task) || state.previousStandbyTasks().contains(task);
        }

        /** The tasks for each thread, if it took one more. */
        double load() {
            return (tasks.size() + 1.0) / state.numProcessingThreads();
        }

        KafkaStreamsAssignment assignment() {
            return KafkaStreamsAssignment.of(state.processId(), tasks.entrySet().stream()
                    .map(task -> new AssignedTask(task.getKey(), task.getValue())).collect(Collectors.toSet()));
        }
    }
}
