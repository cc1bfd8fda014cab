package kong.cli.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JvmOptionsTest {
  private static final long MEGABYTE = 1 << 20;

  @ParameterizedTest
  @CsvSource({
    "conc n, , false",
    "conc n --timeout 59.9, , true",
    "conc n --timeout=10 --seed 600, , true",
    "conc n --timeout soon, , false",
    "conc n --timeout 60, , false",
    "conc n --bdd-timeout=3600.5, , false",
    "conc n, 5, false",
    "-dead-places n, 5, true",
    "-dead-places n, 600, false"
  })
  void onlyALimitUnderAMinuteMakesARunShort(String line, String variable, boolean isShort) {
    assertThat(JvmOptions.isShortRun(line.split(" "), variable)).isEqualTo(isShort);
  }

  @Test
  void theHeapLeavesRoomInASmallMemory() {
    assertThat(JvmOptions.of(256 * MEGABYTE, List.of())).contains("-Xmx76m");
    assertThat(JvmOptions.of(512 * MEGABYTE, List.of())).contains("-Xmx332m");
    assertThat(JvmOptions.of(8192 * MEGABYTE, List.of())).contains("-XX:MaxRAMPercentage=80");
    assertThat(JvmOptions.memoryBehindDefaultHeap(126 * MEGABYTE)).isLessThan(256 * MEGABYTE);
  }

  @Test
  void theUsersHeapAndCollectorReplaceKongs() {
    assertThat(JvmOptions.of(256 * MEGABYTE, List.of("-Xmx1g", "-XX:+UseG1GC")))
        .noneMatch(option -> option.matches("-Xmx.*|.*MaxRAM.*|.*GC"));
    assertThat(UserOptions.canMove(List.of("-Xmx1g", "-Dname=value"))).isTrue();
    assertThat(UserOptions.canMove(List.of("-agentlib:jdwp=server=y"))).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a b", "\"p1\" *.net", "100%0041", "C:\\死\\𝛑\n", "@file"})
  void anArgumentReachesTheSecondJvmAsItIs(String arg) {
    assertThat(SecondJvm.escape(arg)).matches("[\\w%./=:,-]*");
    assertThat(SecondJvm.unescape(SecondJvm.escape(arg))).isEqualTo(arg);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCacheThatOthersCanReachIsNotUsed(@TempDir Path folder) throws IOException {
    Path cache = Files.createDirectory(folder.resolve("cache"));
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwx------"));
    assertThat(ArchiveCache.isPrivate(cache)).isTrue();
    assertThat(ArchiveCache.isPrivate(Files.createSymbolicLink(folder.resolve("link"), cache)))
        .isFalse();
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxrwx---"));
    assertThat(ArchiveCache.isPrivate(cache)).isFalse();
  }

  @Test
  void theUsersHeapOrGenerationsAreLeftAsTheyAre() {
    assertThat(JvmOptions.of(8192 * MEGABYTE, List.of())).contains("-XX:NewSize=32m");
    for (String user : List.of("-Xmx32m", "-XX:MaxHeapFreeRatio=30")) {
      assertThat(JvmOptions.of(8192 * MEGABYTE, List.of(user)))
          .doesNotContain("-XX:NewSize=32m", "-XX:MinHeapFreeRatio=60");
    }
  }
}
