#!/usr/bin/env node
'use strict'
import { Container } from 'plainwire'
import { show } from './show'

const app = new Container({ createArgs: { Loose: { untyped: 'given' }, LooseChild: { untyped: 'child' } } })
show('absent', () => app.get('Loose').all)
show('inherited', () => app.get('LooseChild').all)
show('others', () => [app.get('Constant'), app.get('Fields')])
function local(kind) {
  class Local { id = 'local' }
  let found = null
  found = app.get('Local')
  switch (kind) {
    case 1:
      return [found, app.get(Local) === found]
  }
}
show('local', () => local(1))
