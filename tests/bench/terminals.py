"""The program on pseudo-terminals, as learners meet it."""
import fcntl
import os
import pty
import selectors
import signal
import statistics
import struct
import termios
import time


class Login:
    """One process at 80 by 24."""

    def __init__(self, command):
        self.started = time.perf_counter()
        self.terminal, far_end = pty.openpty()
        fcntl.ioctl(far_end, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        settings = dict(os.environ, TERM="xterm-256color", LC_ALL="C.UTF-8")
        self.pid = os.posix_spawn(command[0], command, settings, setsid=True, file_actions=[
            (os.POSIX_SPAWN_OPEN, 0, os.ttyname(far_end), os.O_RDWR, 0),
            (os.POSIX_SPAWN_DUP2, 0, 1), (os.POSIX_SPAWN_DUP2, 0, 2)])
        self.far_end = far_end
        self.selector = selectors.PollSelector()
        self.selector.register(self.terminal, selectors.EVENT_READ)

    def send(self, text):
        os.write(self.terminal, text.encode())

    def read_for(self, seconds):
        """The chunks that arrive in that time, each with its moment."""
        chunks, end = [], time.perf_counter() + seconds
        while self.selector.select(max(0, end - time.perf_counter())) and time.perf_counter() < end:
            chunks.append((time.perf_counter(), os.read(self.terminal, 65536)))
        return chunks

    def wait_for(self, text):
        seen = b""
        while text.encode() not in seen:
            if not self.selector.select(30):
                raise TimeoutError(f"no {text!r} in {seen[-400:]!r}")
            seen += os.read(self.terminal, 65536)
        return time.perf_counter()

    def processor_seconds(self):
        with open(f"/proc/{self.pid}/schedstat") as file:
            return int(file.read().split()[0]) / 1e9

    def megabytes(self):
        with open(f"/proc/{self.pid}/status") as file:
            return next(int(line.split()[1]) for line in file if line.startswith("VmHWM")) / 1024

    def close(self):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.terminal)
        os.close(self.far_end)


def at_question(program, profile):
    """A learner at lesson 1's first typed question, with the pendulum swinging."""
    login = Login([program, "learn", "1", "--profile", profile])
    login.wait_for("quit")
    login.send(":skip\r")
    login.wait_for("x =")
    return login


def start_and_echo(program):
    starts = []
    for _ in range(21):
        login = Login([program, "learn", "1", "--profile", "start"])
        starts.append(login.wait_for("quit") - login.started)
        login.close()
    login = at_question(program, "echo")
    login.send("[r cos(theta) sin(phi), r sin(theta) sin(phi), ")
    echoes = []
    for _ in range(41):
        login.read_for(0.07)
        sent = time.perf_counter()
        login.send("7")
        echoes.append(login.wait_for("7") - sent)
        login.send("\x7f")
    login.close()
    return statistics.median(starts), statistics.median(echoes)


def live_view(program, system, seconds=20):
    """Frames a second, share of a core, megabytes, bytes a second, and the share when paused."""
    login = Login([program, "simulate", system])
    login.read_for(3)
    before = login.processor_seconds()
    chunks = login.read_for(seconds)
    busy = login.processor_seconds() - before
    frames = 1 + sum(later - earlier > 0.01 for (earlier, _), (later, _) in zip(chunks, chunks[1:]))
    login.send(" ")
    login.read_for(0.5)
    before = login.processor_seconds()
    login.read_for(2)
    result = (frames / seconds, busy / seconds, login.megabytes(), sum(len(chunk) for _, chunk in chunks) / seconds,
              (login.processor_seconds() - before) / 2)
    login.close()
    return result


def whole_class(program, learners=200, period=5, rounds=6):
    """Seconds from Enter to the verdict, for every answer of a class that all get it wrong."""
    answers = [("[r cos theta sin phi, -r sin theta sin phi, r cos phi]", b"sign"),
               ("[r cos theta sin phi, r sin theta sin phi, r sin phi]", b"cosine")]
    selector, logins = selectors.DefaultSelector(), []
    for number in range(learners):
        logins.append(at_question(program, f"learner{number}"))
        logins[-1].awaited = None
        selector.register(logins[-1].terminal, selectors.EVENT_READ, logins[-1])
        for key, _ in selector.select(0):
            os.read(key.fd, 65536)
    delays, start, sent = [], time.perf_counter() + 3, 0
    while time.perf_counter() < start + period * rounds + 2:
        if sent < learners * rounds and time.perf_counter() >= start + sent * period / learners:
            login = logins[sent % learners]
            if login.awaited:
                delays.append(period)
            answer, login.awaited = answers[sent // learners % 2]
            login.send(f"\x15\x1b[200~{answer}\x1b[201~\r")
            login.asked, login.seen = time.perf_counter(), b""
            sent += 1
        for key, _ in selector.select(0.002):
            login, chunk = key.data, os.read(key.fd, 65536)
            if login.awaited:
                login.seen += chunk
                if login.awaited in login.seen:
                    delays.append(time.perf_counter() - login.asked)
                    login.awaited = None
    delays += [period for login in logins if login.awaited]
    for login in logins:
        login.close()
    return sorted(delays)
