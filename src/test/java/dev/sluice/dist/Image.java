package dev.sluice.dist;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the Dockerfile says, laid out under a folder that stands for the root. It runs neither FROM nor RUN. */
final class Image {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    final Map<String, String> environment = new HashMap<>();
    final List<String> command = new ArrayList<>();
    final List<String> healthCheck = new ArrayList<>();
    /** The files that it takes from the project. */
    final List<Path> sources = new ArrayList<>();
    String user = "root";

    private final Map<String, String> arguments = new HashMap<>(Map.of("PATH", System.getenv("PATH")));
    private final Path root;

    Image(Path dockerfile, Path root) throws IOException {
        this.root = root;
        for (String line : Files.readString(dockerfile).replace("\\\n", "").lines().toList()) {
            if (!line.isBlank() && !line.startsWith("#")) {
                String[] words = VARIABLE.matcher(line)
                        .replaceAll(name -> Matcher.quoteReplacement(arguments.get(name.group(1)))).split(" ", 2);
                follow(words[0], words[1]);
            }
        }
    }

    private void follow(String instruction, String operands) throws IOException {
        switch (instruction) {
            case "ARG" -> assign(operands, arguments);
            case "ENV" -> assign(operands, environment);
            case "ADD", "COPY" -> place(instruction, operands.split(" ", 2));
            case "USER" -> user = operands;
            case "ENTRYPOINT", "CMD" -> command.addAll(execForm(operands));
            case "HEALTHCHECK" -> healthCheck.addAll(execForm(operands.substring(operands.indexOf('['))));
            default -> assertThat(instruction).isIn("FROM", "RUN", "WORKDIR", "VOLUME", "EXPOSE");
        }
    }

    private void assign(String pairs, Map<String, String> variables) {
        for (String pair : pairs.split(" +(?=\\w+=)", -1)) {
            String[] nameAndValue = pair.split("=", 2);
            variables.put(nameAndValue[0], rooted(nameAndValue[1]));
        }
    }

    private void place(String instruction, String[] fromAndTo) throws IOException {
        Path source = Path.of(fromAndTo[0]);
        Path target = Path.of(rooted(fromAndTo[1]));
        sources.add(source);
        if (instruction.equals("ADD")) {
            Program.outputOf(Files.createDirectories(target), "tar", "-xzf", source.toAbsolutePath().toString());
        } else {
            Files.createDirectories(target.getParent());
            Files.copy(source, target, StandardCopyOption.COPY_ATTRIBUTES);
        }
    }

    private List<String> execForm(String json) throws IOException {
        return new ObjectMapper().readTree(json).valueStream().map(word -> rooted(word.asText())).toList();
    }

    private String rooted(String value) {
        return value.startsWith("/") ? root + value : value;
    }
}
