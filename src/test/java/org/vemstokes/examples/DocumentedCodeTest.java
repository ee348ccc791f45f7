package org.vemstokes.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java in the manual and the README is the Java that the tests in this package run. */
class DocumentedCodeTest {
    private static final Pattern BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "docs/guide.md",
                "docs/guide-surfaces.md",
                "docs/guide-porous.md",
                "docs/guide-particles.md",
                "docs/guide-vessels.md",
                "docs/guide-library.md",
                "docs/modules.md"
            })
    void everyBlockOfAPageIsInAnExample(Path page) throws IOException {
        String examples = examples();
        assertThat(blocks(page)).isNotEmpty().allMatch(examples::contains, "in an example");
    }

    @Test
    void theFirstBlockOfTheReadmeIsInAnExample() throws IOException {
        assumeTrue(Files.exists(Path.of("README.md")), "there is no README.md");
        String examples = examples();
        assertThat(blocks(Path.of("README.md"))).first().matches(examples::contains, "in an example");
    }

    private static List<String> blocks(Path page) throws IOException {
        return BLOCK.matcher(Files.readString(page))
                .results()
                .map(block -> unindented(block.group(1)))
                .toList();
    }

    private static String examples() throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.list(Path.of("src/test/java/org/vemstokes/examples"))) {
            for (Path file : files.toList()) {
                all.append(unindented(Files.readString(file)));
            }
        }
        return all.toString();
    }

    private static String unindented(String code) {
        return code.lines().map(String::strip).collect(Collectors.joining("\n", "\n", "\n"));
    }
}
