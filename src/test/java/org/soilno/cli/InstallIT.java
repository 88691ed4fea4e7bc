package org.soilno.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.soilno.host.config.Resources;
import org.soilno.support.Archive;
import org.soilno.support.Cli;
import org.soilno.support.Launch;
import org.soilno.support.Nc;

/** The archive, a fresh checkout, and another project that depends on the plugin's jar. */
class InstallIT {
  @TempDir Path folder;

  private Cli.Result shell(Path where, Map<String, String> environment, String script)
      throws IOException {
    return new Launch(where, environment, "bash", "-euo", "pipefail", "-c", script)
        .finish()
        .succeeds();
  }

  /** The Java that runs the tests, and any 17 or 25 that the machine has. */
  static List<Path> javas() throws IOException {
    Set<Path> homes = new TreeSet<>(List.of(Path.of(System.getProperty("java.home")).toRealPath()));
    for (File home :
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
      if (home.getName().matches(".*-(17|25)\\b.*") && new File(home, "bin/java").canExecute()) {
        homes.add(home.toPath().toRealPath());
      }
    }
    return List.copyOf(homes);
  }

  @ParameterizedTest
  @MethodSource("javas")
  void theArchiveRunsReadOnlyThroughASymlinkWithJavaAlone(Path java) throws IOException {
    Path home = Archive.unpack(folder);
    Map<String, String> environment =
        Map.of("JAVA_HOME", java.toString(), "XDG_CACHE_HOME", folder.resolve("cache").toString());
    Files.createSymbolicLink(folder.resolve("soilno"), Path.of("any where/bin/soilno"));
    String listing = "find 'any where' -printf '%p %T@\\n'";
    String before = shell(folder, environment, "chmod -R a-w 'any where'; " + listing).out();
    assertThat(shell(folder, environment, "./soilno verify any*/test-cases/austral").out())
        .as("nothing but the results")
        .hasLineCount(4)
        .contains("3 passed");
    for (String memory : List.of("1g", "512g")) {
      String insist = "-Xshare:on -XX:+PrintCommandLineFlags -XX:MaxRAM=" + memory;
      assertThat(
              shell(folder, environment, "SOILNO_JAVA_OPTS='" + insist + "' ./soilno --version")
                  .out())
          .as("the archive of classes serves a small job and a large node")
          .contains("SharedArchiveFile")
          .as("the file of options is passed on")
          .contains("-XX:FreqInlineSize=");
    }
    assertThat(shell(folder, environment, "XDG_CACHE_HOME=/dev/null/none ./soilno --version").out())
        .isEqualTo("soilno " + Resources.version() + "\n");
    assertThat(shell(folder, environment, listing + "; chmod -R u+w 'any where'").out())
        .isEqualTo(before);
    assertThat(
            shell(
                    home,
                    environment,
                    "set +ue; . share/bash-completion/completions/soilno; COMP_WORDS=(soilno cal);"
                        + " COMP_CWORD=1; COMP_LINE='soilno cal'; _complete_soilno; echo"
                        + " \"${COMPREPLY[@]}\"")
                .out())
        .isEqualTo("calibrate\n");
  }

  @Test
  void aFreshCheckoutServesTwoFirstLaunchesAndAnotherMavenProject() throws IOException {
    Path checkout = Files.createDirectory(folder.resolve("soilno"));
    shell(
        Path.of("").toAbsolutePath(),
        Map.of(),
        "cp -r pom.xml .mvn bin src namelists plugin-descriptor '" + checkout + "'");
    List<Launch> both = new ArrayList<>();
    for (String name : List.of("a.nc", "b.nc")) {
      both.add(
          new Launch(
              folder,
              Map.of(),
              checkout.resolve("bin/soilno"),
              "run",
              Cli.AUSTRAL.resolve("yl95.nml"),
              "--set",
              "output.file=" + name));
    }
    assertThat(both.get(0).finish().succeeds().out() + both.get(1).finish().succeeds().out())
        .containsOnlyOnce("building the jar");
    assertThat(Nc.load(folder.resolve("a.nc")).values("NO"))
        .isEqualTo(Nc.load(folder.resolve("b.nc")).values("NO"));

    // One reactor resolves the plugin's jar without touching the user's local repository.
    String manual = Files.readString(Path.of("docs/plugins.md"));
    UnaryOperator<String> block =
        pattern ->
            Pattern.compile(pattern).matcher(manual).results().findFirst().orElseThrow().group(1);
    String project =
        "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><version>1</version>";
    Cli.write(
        folder.resolve("pom.xml"),
        project
            + "<artifactId>both</artifactId><packaging>pom</packaging><modules><module>soilno</module><module>user</module></modules></project>");
    Cli.write(
        folder.resolve("user/src/main/java/Embedded.java"),
        block.apply("```java\n([^`]*class Embedded[^`]*)```"));
    Cli.write(
        folder.resolve("user/pom.xml"),
        project
            + "<artifactId>user</artifactId><properties><maven.compiler.release>17</maven.compiler.release></properties><dependencies>"
            + block.apply("```xml\n([^`]*)```")
            + """
            </dependencies><build><plugins>
            <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
            <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.5.0</version>
            <executions><execution><phase>package</phase><goals><goal>exec</goal></goals></execution></executions>
            <configuration><executable>java</executable><arguments>
            <argument>-XshowSettings:properties</argument><argument>-cp</argument><classpath/><argument>Embedded</argument>
            </arguments></configuration></plugin></plugins></build></project>
            """);
    assertThat(shell(folder, Map.of(), "mvn -B -q -Dquick -Dmaven.test.skip package").out())
        .contains("soilno-" + Resources.version() + "-plugin.jar")
        .doesNotContain("ucar")
        .containsPattern("2019-07-15T18:00:00Z \\[1\\.83\\d*E-9");
  }
}
