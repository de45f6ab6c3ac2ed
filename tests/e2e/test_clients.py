"""Clients that are hasty, deaf, greedy or many."""

import json
import resource
import socket
import threading

import pytest
from harness import bitmap, lit, noise, picture_of, run, same, until

WORDY = b'{"cmd":"pixel","id":"%s"}\n' % (b"x" * 500)


def test_a_shell_pipeline_reaches_the_glass(daemon):
    run("socat", "-u", "-", f"UNIX-CONNECT:{daemon.path}", stdin=b'{"cmd":"text","text":"Hello"}')
    until(lambda: daemon.frame().getbbox())
    assert same(daemon.glass(), daemon.drawn({"cmd": "text", "text": "Hello"}))


def test_what_was_written_before_a_hang_up_is_carried_out(daemon):
    with daemon.paused():
        daemon.write_and_close(b'{"cmd":"sync"}' + b'{"cmd":"pixel"}' * 2000
                               + b'{"cmd":"pixel","x":1}')
    until(lambda: daemon.frame().getpixel((1, 0)))


def test_replies_keep_their_order_round_syncs_and_errors(daemon):
    daemon.client.send(b'{"cmd":"sync","id":1}oops\n{"cmd":"clear","id":3}{"cmd":"sync","id":4}')
    assert [daemon.client.read().get("id") for _ in range(4)] == [1, None, 3, 4]


def test_a_client_that_never_reads_is_served_and_later_told_its_loss(daemon):
    deaf = daemon.connect()
    deaf.send(WORDY * 5000 + b'{"cmd":"pixel","x":1}')
    until(lambda: daemon.frame().getpixel((1, 0)))
    received = 0
    while (reply := deaf.read())["ok"]:
        received += 1
    assert reply["error"] == "limit" and f"{5001 - received} " in reply["message"]
    deaf.do({"cmd": "clear"})


def test_a_flood_stops_neither_other_clients_nor_the_picture(daemon):
    flooder, enough = daemon.connect(), threading.Event()

    def flood():
        while not enough.is_set():
            flooder.send(b'{"cmd":"pixel","color":"xor"}' * 500)
            for _ in range(500):
                flooder.lines.readline()

    thread = threading.Thread(target=flood)
    thread.start()
    try:
        daemon.do({"cmd": "pixel", "x": 9})
        assert daemon.glass().getpixel((9, 0))
    finally:
        enough.set()
        thread.join()


def test_the_129th_client_is_refused_until_one_leaves(daemon):
    clients = [daemon.connect() for _ in range(127)]
    assert "128 clients" in daemon.oledctl("status", status=1)
    clients.pop().close()
    daemon.oledctl("status")


def test_running_out_of_descriptors_harms_no_client_that_is_there(daemon):
    resource.prlimit(daemon.process.pid, resource.RLIMIT_NOFILE, (64, 64))
    clients = [daemon.connect() for _ in range(100)]
    assert clients[-1].read()["error"] == "limit"
    clients[0].do({"cmd": "pixel"})
    assert daemon.glass().getbbox()


def test_unfinished_requests_share_a_limited_pool(daemon):
    clients = [daemon.connect() for _ in range(40)]
    for client in clients:
        client.send(b'{"cmd":"clear","layer":' + b" " * 250_000)
    errors = [client.ask(b'"main"}').get("error") for client in clients]
    assert set(errors) == {None, "limit"}
    assert all(client.do({"cmd": "clear"}) for client in clients)


def test_subscribers_are_told_of_layers_and_power(daemon):
    client = daemon.connect()
    client.do({"cmd": "subscribe", "events": ["layer", "power"]})
    daemon.do({"cmd": "layer", "name": "a", "ttl": 0.05})
    assert [client.read()["change"] for _ in range(2)] == ["created", "expired"]
    daemon.do({"cmd": "power", "state": "sleep"})
    assert client.read() == {"event": "power", "power": "sleep", "dark": "power"}


def test_a_slow_subscriber_skips_to_the_newest_frame(daemon):
    client = daemon.connect()
    client.do({"cmd": "subscribe", "events": ["frame"]})
    for seed in range(200):
        daemon.do(bitmap(noise((128, 64), seed)))
    seen = 1
    while not same(picture_of(client.read()), noise((128, 64), 199)):
        seen += 1
    assert seen < 20


def test_send_keeps_up_with_many_requests_and_reports_a_refusal(daemon):
    assert daemon.oledctl("send", stdin=WORDY * 3000).count("\n") == 3000
    assert "1 of 2 refused" in daemon.oledctl("send", stdin=b"[]{}", status=1)
    request = json.dumps({"cmd": "clear", "id": "é\x9b"}, ensure_ascii=False)
    assert daemon.oledctl("send", stdin=request.encode("utf-16")) == '{"ok":true,"id":"é\\u009b"}\n'


def test_a_half_closed_subscriber_that_leaves_with_events_backed_up_is_freed(daemon):
    moves = [[{"cmd": "layer", "name": f"widget-{n}", "x": turn % 2} for n in range(40)]
             for turn in range(30)]
    reader = daemon.connect()
    reader.do({"cmd": "layer", "name": "mine", "transient": True}, {"cmd": "subscribe"})
    reader.socket.shutdown(socket.SHUT_WR)
    daemon.do(*moves[:4])
    with daemon.paused():
        daemon.client.send(b"".join(json.dumps(batch).encode() for batch in moves))
        reader.close()
    assert all(daemon.client.read()["ok"] for _ in range(30))
    until(lambda: daemon.status()["clients"] == 1 and "mine" not in daemon.layers())


def test_a_client_that_leaves_takes_only_its_own_transient_layers(daemon):
    other = daemon.connect()
    daemon.do({"cmd": "layer", "name": "stays", "transient": True})
    other.do({"cmd": "layer", "name": "goes", "transient": True})
    other.close()
    until(lambda: "goes" not in daemon.layers())
    assert list(daemon.layers()) == ["stays"]


DOTS = b"".join(b'{"cmd":"pixel","x":%d,"y":%d}' % (n % 128, n // 128) for n in range(4000))


@pytest.mark.parametrize("first", [DOTS, b'{"cmd":"reset"}{"cmd":"sync"}' * 50 + DOTS],
                         ids=["drawing", "syncs"])
def test_connections_that_write_and_close_keep_their_order(daemon, first):
    with daemon.paused():
        daemon.write_and_close(first)
        daemon.write_and_close(b'{"cmd":"clear"}{"cmd":"pixel","x":5,"y":60}')
    until(lambda: daemon.frame().getpixel((5, 60)) and daemon.status()["clients"] == 1)
    assert daemon.frame().getbbox() == (5, 60, 6, 61)


def test_connections_that_were_made_early_keep_their_order_too(daemon):
    first, second = daemon.connect(), daemon.connect()
    until(lambda: daemon.status()["clients"] == 3)
    with daemon.paused():
        first.send(DOTS + b'{"cmd":"layer","name":"mine","transient":true}')
        first.close()
        second.send({"cmd": "status"})
    status = second.read()
    assert status["counters"]["requests"] > 4000 and len(status["layers"]) == 1


def test_more_one_shot_connections_than_places_are_all_carried_out(daemon):
    with daemon.paused():
        daemon.write_and_close(DOTS + b'{"cmd":"clear"}')
        for n in range(200):
            daemon.write_and_close({"cmd": "pixel", "x": n % 100, "y": n // 100})
    until(lambda: daemon.frame().getbbox() == (0, 0, 100, 2) and daemon.frame().getpixel((99, 1)))
    assert lit(daemon.frame()) == 200


def test_a_broken_batch_gets_one_error_and_the_next_request_works(daemon):
    stray = b'[\n{"cmd":"pixel"},\n{"cmd":"text","text":"3" tall"},\n{"cmd":"rect"}\n]\n'
    never_closed = b'[{"cmd":"pixel"}\n'
    for broken in (stray, never_closed):
        assert daemon.client.ask(broken + b'{"cmd":"sync","id":7}')["error"] == "syntax"
        assert daemon.client.read() == {"ok": True, "id": 7}
    assert not daemon.layers()


def test_a_wait_of_these_tests_that_fails_says_what_it_saw(daemon):
    daemon.oledctl("show", "Hello")
    with pytest.raises(AssertionError, match=r"texts\(\) gave \['Hello'\](.|\n)*frame.*\n *\.+\n"):
        until(lambda: daemon.texts() == ["Goodbye"] or not daemon.frame().getbbox(), patience=0)


def test_only_a_size_is_said_to_take_fit(daemon):
    for field, offers_fit in ("size", True), ("x", False):
        said = daemon.connect().ask({"cmd": "text", "text": "a", field: "big"})["message"]
        assert "must be a number" in said and ("fit" in said) == offers_fit
