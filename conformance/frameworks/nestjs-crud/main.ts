import 'reflect-metadata';
import { Crud } from '@dataui/crud';
import { TypeOrmCrudService } from '@dataui/crud-typeorm';
import { Controller, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { announce, port } from '../common/listen.js';
import { startDatabase } from '../common/pglite.js';

@Entity('items')
class Item {
  @ApiProperty({ readOnly: true }) @PrimaryGeneratedColumn() id: number;
  @ApiProperty() @Column('text') name: string;
  @ApiProperty({ enum: ['active', 'draft', 'retired'] }) @Column('text') status: string;
  @ApiProperty({ type: String, nullable: true }) @Column('text', { nullable: true }) city: string | null;
  @ApiProperty({ type: Number, nullable: true }) @Column('int', { nullable: true }) qty: number | null;
  @ApiProperty() @Column('boolean') active: boolean;
  @ApiProperty() @Column('timestamptz') createdAt: Date;
}

const database = new DataSource({ type: 'postgres', url: await startDatabase(), entities: [Item], poolSize: 1 });
await database.initialize();

@Crud({ model: { type: Item }, query: { limit: 25, maxLimit: 100, alwaysPaginate: true } })
@Controller('items')
class ItemsController {
  service = new TypeOrmCrudService(database.getRepository(Item));
}

@Module({ controllers: [ItemsController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: ['error'] });
const info = new DocumentBuilder().setTitle('Items').setVersion('1').build();
SwaggerModule.setup('api', app, SwaggerModule.createDocument(app, info));
await app.listen(port, '127.0.0.1');
announce(await app.getUrl());
