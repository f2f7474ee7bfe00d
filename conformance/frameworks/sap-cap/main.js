import openapi from '@cap-js/openapi';
import cds from '@sap/cds';
import express from 'express';
import { announce, listen } from '../common/listen.js';
import { rows } from '../common/rows.js';

cds.env.requires.auth = { kind: 'dummy' };

// Each step changes the model that it is given, so each loads its own.
const loadModel = () => cds.load('srv');

// This is what `cds compile --to openapi` calls.
const document = openapi.compile(await loadModel(), {});

cds.model = cds.compile.for.nodejs(await loadModel());
cds.db = await cds.connect.to('db', {
  kind: 'sqlite',
  impl: '@cap-js/sqlite',
  driver: 'node',
  credentials: { url: ':memory:' },
});
await cds.deploy(await loadModel()).to(cds.db);
if (rows.length > 0) await cds.db.run(cds.ql.INSERT.into('Catalog.Items').entries(rows));

const app = express().get('/openapi.json', (_request, response) => response.json(document));
await cds.serve('all').from(cds.model).in(app);
announce(await listen(app));
