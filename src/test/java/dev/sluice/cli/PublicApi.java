package dev.sluice.cli;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The public Java API, as reflection sees it. The schemas stand for the classes that Avro generates. */
final class PublicApi {
    private static final String[] WRITTEN = {"dev.sluice", "dev.sluice.core", "dev.sluice.embed", "dev.sluice.generic"};
    private static final String GENERATED = "dev.sluice.avro";
    private static final Pattern OWN_TYPE = Pattern.compile("(dev\\.sluice(?:\\.[a-z]\\w*)*)\\.[A-Z]\\w*");

    private PublicApi() {}

    static Stream<String> lines() {
        return new ClassFileImporter().importPath("target/classes").stream()
                .filter(type -> List.of(WRITTEN).contains(type.getPackageName()))
                .filter(type -> Modifier.isPublic(type.reflect().getModifiers()))
                .flatMap(type -> declarations(type.reflect()))
                .map(line -> "java " + line.replace("java.lang.", ""));
    }

    static List<String> internalTypesShown() {
        return lines().flatMap(line -> OWN_TYPE.matcher(line).results())
                .filter(type -> !type.group(1).equals(GENERATED) && !List.of(WRITTEN).contains(type.group(1)))
                .map(type -> type.group()).toList();
    }

    private static Stream<String> declarations(Class<?> type) {
        return Stream.of(
                Stream.of(type.toGenericString()),
                Arrays.stream(type.getGenericInterfaces()).map(each -> type.getName() + " is " + each.getTypeName()),
                Arrays.stream(type.getDeclaredFields()).filter(PublicApi::isShown).map(Field::toGenericString),
                Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
                        .flatMap(Arrays::stream).filter(PublicApi::isShown).map(Executable::toGenericString))
                .flatMap(lines -> lines);
    }

    private static boolean isShown(Member member) {
        return !member.isSynthetic() && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
    }
}
