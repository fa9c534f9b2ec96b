package dev.sluice.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.assignment.ApplicationState;
import org.apache.kafka.streams.processor.assignment.AssignmentConfigs;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsAssignment.AssignedTask;
import org.apache.kafka.streams.processor.assignment.KafkaStreamsState;
import org.apache.kafka.streams.processor.assignment.ProcessId;
import org.apache.kafka.streams.processor.assignment.TaskInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StickyBalancedAssignorTest {
    /** Twelve validating tasks, and the search for conflicts. */
    private static final List<TaskId> TASKS = Stream
            .concat(IntStream.range(0, 12).mapToObj(each -> new TaskId(0, each)), Stream.of(new TaskId(1, 0))).toList();

    private record Held(SortedSet<TaskId> active, SortedSet<TaskId> standby) {
        long validating() {
            return active.stream().filter(task -> task.subtopology() == 0).count();
        }
    }

    private Map<Integer, Held> held = Map.of();

    /** Takes the threads of each instance, by its number. */
    private void rebalance(Map<Integer, Integer> threads) {
        Map<ProcessId, KafkaStreamsState> states = new HashMap<>();
        threads.forEach((number, count) -> {
            Held before = held.getOrDefault(number, new Held(new TreeSet<>(), new TreeSet<>()));
            var id = new ProcessId(new UUID(0, number));
            states.put(id, answering(KafkaStreamsState.class, Map.of("processId", id, "numProcessingThreads", count,
                    "previousActiveTasks", before.active(), "previousStandbyTasks", before.standby())));
        });
        TaskInfo stateful = answering(TaskInfo.class, Map.of("isStateful", true));
        ApplicationState application = answering(ApplicationState.class, Map.of("kafkaStreamsStates", states,
                "allTasks", TASKS.stream().collect(Collectors.toMap(task -> task, _ -> stateful)),
                "assignmentConfigs", new AssignmentConfigs(0L, 1, 1, 60_000L, List.of())));
        held = new StickyBalancedAssignor().assign(application).assignment().stream()
                .collect(Collectors.toMap(each -> (int) each.processId().id().getLeastSignificantBits(),
                        each -> new Held(tasks(each, AssignedTask.Type.ACTIVE),
                                tasks(each, AssignedTask.Type.STANDBY))));
        assertThat(held.values().stream().flatMap(each -> each.active().stream()))
                .containsExactlyInAnyOrderElementsOf(TASKS);
        assertThat(held.values().stream().flatMap(each -> each.standby().stream()))
                .containsExactlyInAnyOrderElementsOf(TASKS);
    }

    private static SortedSet<TaskId> tasks(KafkaStreamsAssignment assignment, AssignedTask.Type type) {
        return assignment.tasks().values().stream().filter(task -> task.type() == type).map(AssignedTask::id)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static <T> T answering(Class<T> type, Map<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[]{type},
                (_, method, _) -> answers.get(method.getName())));
    }

    @Test
    void aNewInstanceTakesItsShareAtOnceAndNothingElseMoves() {
        rebalance(Map.of(2, 1, 3, 1));
        Map<Integer, Held> before = held;

        rebalance(Map.of(1, 1, 2, 1, 3, 1));

        assertThat(held.values()).extracting(Held::validating).containsOnly(4L);
        before.forEach((number, old) -> assertThat(old.active()).containsAll(held.get(number).active()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyInstancesThatReadTheInboxGetItsTasks(boolean rackAware) {
        Map<ProcessId, KafkaStreamsState> states = new HashMap<>();
        for (int number = 0; number < 4; number++) {
            var id = new ProcessId(new UUID(0, number));
            Map<String, String> tags = new HashMap<>(Map.of("zone", "zone-" + number));
            if (number < 2) {
                tags.put(StickyBalancedAssignor.INBOX_TAG, "true");
            }
            states.put(id, answering(KafkaStreamsState.class, Map.of("processId", id, "numProcessingThreads", 1,
                    "previousActiveTasks", new TreeSet<>(), "previousStandbyTasks", new TreeSet<>(), "rackId",
                    Optional.empty(), "clientTags",
                    tags)));
        }
        List<TaskId> inbox = IntStream.range(0, 4).mapToObj(each -> new TaskId(2, each)).toList();
        ApplicationState application = answering(ApplicationState.class, Map.of("kafkaStreamsStates", states,
                "allTasks", Stream.concat(TASKS.stream(), inbox.stream()).collect(Collectors.toMap(task -> task,
                        task -> answering(TaskInfo.class,
                                Map.of("isStateful", true, "id", task, "topicPartitions", Set.of())))),
                "assignmentConfigs",
                new AssignmentConfigs(0L, 1, 2, 60_000L, rackAware ? List.of("zone") : List.of())));

        assertThat(new StickyBalancedAssignor().assign(application).assignment()).hasSize(4).allSatisfy(each -> {
            boolean readsInbox = each.processId().id().getLeastSignificantBits() < 2;
            assertThat(tasks(each, AssignedTask.Type.ACTIVE)).filteredOn(task -> task.subtopology() == 0).hasSize(3);
            assertThat(tasks(each, AssignedTask.Type.ACTIVE)).filteredOn(inbox::contains).hasSize(readsInbox ? 2 : 0);
            assertThat(readsInbox || Collections.disjoint(tasks(each, AssignedTask.Type.STANDBY), inbox)).isTrue();
        });
    }

    @Test
    void aLostInstancesTasksGoToTheirStandbys() {
        rebalance(Map.of(1, 1, 2, 1, 3, 1));
        Map<Integer, Held> before = held;

        rebalance(Map.of(2, 1, 3, 1));

        held.forEach((number, now) -> assertThat(now.active()).containsAll(before.get(number).active()).allMatch(
                task -> before.get(number).active().contains(task) || before.get(number).standby().contains(task)));
    }

    @Test
    void sharesFollowTheStreamThreadsAndThenStay() {
        rebalance(Map.of(1, 1, 2, 2, 3, 2));
        Map<Integer, Held> before = held;

        rebalance(Map.of(1, 1, 2, 2, 3, 2));

        assertThat(held).isEqualTo(before);
        assertThat(Stream.of(1, 2, 3).map(number -> held.get(number).validating())).containsExactly(2L, 5L, 5L);
    }
}
