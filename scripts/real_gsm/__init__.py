"""Runs a real release of GameSentenceMiner (GSM), unpatched and offline, on a data folder.

    python3 -m scripts.real_gsm [--log FILE] RELEASE [DATA [STEP]...]

The release is installed from PyPI on first use; without DATA, that is all. GSM then starts on
DATA/gsm.db, which it makes if it is missing. The start and each STEP print one line of JSON:
{step, result or error, logged}, where `logged` is what GSM logged as an error meanwhile. The exit
code is 1 if a step raised. Days are local to the TZ variable.

    'job NAME'                    run a cron job, such as daily_stats_rollup; `job due` runs those due
    'tokenizer on'                switch on GSM's bundled MeCab and tokenize every line; or `off`
    'archive GAME_ID'             archive a game
    forget                        drop the list of games that GSM keeps for 30 s, rather than wait
    'record SCENE TEXT'           pass a line through GSM's capture pipeline
    'write SCENE COUNT GAP'       record COUNT lines, GAP seconds apart; gives {sent, stored}
    'GET /api/stats'              call a route; gives {status, body}. Also POST, PUT and DELETE,
    'POST /api/x {"a": 1}'        with a JSON body
    'POST /api/x file=@PATH k=v'  or a form
    -                             read more steps from standard input, which keeps GSM open
"""
