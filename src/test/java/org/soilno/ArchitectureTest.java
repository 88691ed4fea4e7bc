package org.soilno;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.soilno.support.Cli;

class ArchitectureTest {
  private static final JavaClasses PRODUCT = new ClassFileImporter().importPath("target/classes");

  @ParameterizedTest
  @CsvSource({
    "spi, org.apache.commons.configuration2 org.apache.commons.text",
    "soil, spi",
    "namelist, org.apache.commons.configuration2",
    "netcdf, ucar.nc2 ucar.ma2 ucar.unidata org.locationtech",
    "input, spi netcdf",
    "output, spi netcdf",
    "host, spi namelist netcdf input output org.apache.commons.configuration2",
    "analysis, spi netcdf org.apache.commons org.hipparchus"
  })
  void aPackageUsesOnlyWhatItMay(String name, String allowed) {
    String[] packages =
        Stream.of((allowed + " " + name + " org.jspecify").split(" ", -1))
            .map(p -> (p.contains(".") ? p : "org.soilno." + p) + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("org.soilno." + name + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.concat(Stream.of(packages), Stream.of("java..")).toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void thereAreNoOtherPackages() {
    assertThat(Cli.names(Path.of("src/main/java/org/soilno")))
        .containsExactly(
            "analysis", "cli", "host", "input", "namelist", "netcdf", "output", "soil", "spi");
  }

  @Test
  void onlyNetcdfImportsNetcdfJava() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.soilno.netcdf")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ucar..")
        .check(PRODUCT);
  }

  @Test
  void nothingOpensASocket() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.net\\.(http\\..*|.*Socket.*|.*Connection)|java\\.nio\\.channels\\..*Socket.*")
        .check(PRODUCT);
  }
}
