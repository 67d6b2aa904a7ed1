package sparrow.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgendaTest {
    private final Agenda hourly = Agenda.from(7, 1000, 100);

    @Test
    void aBookmarkOfFormat1KeepsTheGaps() {
        Agenda gaps = hourly.without(1300, 1301).without(1100, 1101);

        assertThat(gaps.bookmark()).isEqualTo("7 1000 100 1100;9 1200 100 1300;11 1400 100");
        assertThat(Agenda.parse(gaps.bookmark())).contains(gaps);
        assertThat(gaps.presentAt(1399)).isEmpty();
        assertThat(gaps.presentAt(1550)).contains(new Agenda.Span(12, 1500, 100, Agenda.ENDLESS));
    }

    @Test
    void anotherPeriodBeginsNowAndLeavesWhatWasMissed() {
        assertThat(hourly.every(30, 1250).bookmark()).isEqualTo("7 1000 100 1250;10 1250 30");
        assertThat(hourly.every(30, 950).bookmark()).isEqualTo("7 950 30");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1 2 0", "1 2 3 4", "1 2 3;", "x"})
    void anythingElseIsNoBookmark(String text) {
        assertThat(Agenda.parse(text)).isEmpty();
    }
}
