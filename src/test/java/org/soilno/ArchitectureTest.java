package org.soilno;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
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
    "soil, spi numerics",
    "numerics, org.jspecify",
    "files, org.jspecify",
    "namelist, files org.apache.commons.configuration2",
    "tables, spi files namelist netcdf org.apache.commons.configuration2 org.apache.commons.csv"
        + " org.dhatim",
    "grid, spi files org.locationtech",
    "netcdf, spi files grid ucar.nc2 ucar.ma2 ucar.unidata ucar.units io.jhdf",
    "input, spi numerics files namelist grid netcdf tables org.apache.commons.text"
        + " com.twelvemonkeys mil.nga javax.imageio.stream",
    "output, spi numerics files grid netcdf tables",
    "host, spi numerics files grid namelist netcdf tables input output"
        + " org.apache.commons.configuration2",
    "analysis, spi files grid netcdf tables input.maps output.format output.result"
        + " org.apache.commons com.google.gson org.locationtech.jts",
    "fielddata, spi netcdf tables soil host input org.hipparchus",
    "benchmark, spi files grid netcdf"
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
            "analysis",
            "benchmark",
            "cli",
            "fielddata",
            "files",
            "grid",
            "host",
            "input",
            "namelist",
            "netcdf",
            "numerics",
            "output",
            "soil",
            "spi",
            "tables");
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.soilno.(**)").should().beFreeOfCycles().check(PRODUCT);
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
