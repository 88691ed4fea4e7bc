package org.soilno;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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
    "soil, spi numerics",
    "numerics, org.jspecify",
    "files, org.jspecify",
    "namelist, files org.apache.commons.configuration2",
    "units, spi ucar.units",
    "tables, spi files namelist units org.apache.commons.configuration2 org.apache.commons.csv"
        + " org.dhatim",
    "geo, spi files org.locationtech com.google.gson org.apache.commons.lang3",
    "netcdf, spi files geo.crs units ucar.nc2 ucar.ma2 ucar.unidata io.jhdf",
    "input, spi numerics files namelist geo netcdf tables units org.apache.commons.text"
        + " com.twelvemonkeys mil.nga javax.imageio.stream org.locationtech.jts",
    "output, spi numerics files geo netcdf tables units",
    "host, spi numerics files geo.crs namelist netcdf units input output"
        + " org.apache.commons.configuration2",
    "tools.budget, spi tables units input.regions output.result com.google.gson",
    "tools.report, spi files geo units input.regions output.result tools.budget org.apache.commons"
        + " com.google.gson",
    "tools.compare, spi files namelist netcdf units host output org.apache.commons.text",
    "tools.init, spi files geo.crs netcdf tables units host input output",
    "tools.fielddata, spi tables units soil host input org.hipparchus",
    "tools.benchmark, spi files geo.crs netcdf"
  })
  void aPackageUsesOnlyWhatItMay(String name, String allowed) {
    String[] packages =
        Stream.of((allowed + " " + name + " org.jspecify").split(" ", -1))
            .map(
                p -> (p.matches("(org|ucar|mil|com|io|javax)\\..*") ? p : "org.soilno." + p) + "..")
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
            "cli",
            "files",
            "geo",
            "host",
            "input",
            "namelist",
            "netcdf",
            "numerics",
            "output",
            "soil",
            "spi",
            "tables",
            "tools",
            "units");
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.soilno.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void onlyNetcdfImportsNetcdfJava() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.soilno.netcdf..", "org.soilno.units")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("ucar..")
        .check(PRODUCT);
  }

  /** Java says nothing of an option that names a class which has been renamed. */
  @Test
  void theJavaOptionsNameClassesThatExist() throws IOException {
    List<String> named =
        Pattern.compile("inline,\\*(\\.[\\w.]+)::")
            .matcher(Files.readString(Path.of("bin/java-options")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(named)
        .isNotEmpty()
        .allMatch(name -> PRODUCT.stream().anyMatch(c -> c.getName().endsWith(name)));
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
